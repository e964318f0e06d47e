package org.nucast.modem.internal.file;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.modem.Mode;

/**
 * How one frame's bytes become cells. The transmitter builds it from the table as it will arrive, so both ends hold the
 * very same points.
 *
 * @param table as {@link FileTable} writes it
 */
record FileScheme(byte[] table, Source source, Constellation constellation, FileCode code) {
    /** Besides the table: P(0) for uncoded mode, the message length for shaped mode, and the set's name for people. */
    record Source(Mode mode, float p0, int messageBits, String name) {}

    /** Keeps the last scheme, as most frames repeat it. */
    static final class Cache {
        private final Guessing guessing;
        private @Nullable FileScheme last;

        Cache(Guessing guessing) {
            this.guessing = guessing;
        }

        FileScheme get(byte[] table, Source source) {
            if (last == null || !last.source.equals(source) || !Arrays.equals(last.table, table)) {
                last = build(table, source);
            }
            return last;
        }

        private FileScheme build(byte[] table, Source source) {
            Constellation points = FileTable.read(table).withName(source.name);
            if (source.mode == Mode.SHAPED) {
                return new FileScheme(table, source, points, new ShapedCode(points, source.messageBits, guessing));
            }
            Constellation biased = points.withBitBias(source.p0);
            return new FileScheme(table, source, biased, new UncodedCode(biased));
        }
    }
}
