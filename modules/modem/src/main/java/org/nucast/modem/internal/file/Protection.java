package org.nucast.modem.internal.file;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.modem.CellCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;

/** The turbo codes that carry the signalling of the file modes, strongest first.  */
enum Protection {
    QPSK("qpsk", CodeRate.R1_3, 864),
    QAM16("qam16", CodeRate.R1_2, 288),
    QAM64("qam64", CodeRate.R1_2, 192);

    private static final int BLOCK_BYTES = 72;
    private static final int CRC_BYTES = 4;

    private final String constellation;
    private final CodeRate rate;
    private final int blockCells;

    Protection(String constellation, CodeRate rate, int blockCells) {
        this.constellation = constellation;
        this.rate = rate;
        this.blockCells = blockCells;
    }

    /**
     * A code that still holds some dB below where a payload of this constellation becomes useless. A weaker one is
     * taken if the table would otherwise fill more than an eighth of the frame.
     */
    static Protection forTable(Constellation payload, int tableBytes, int frameCells) {
        double entropy = IntStream.range(0, payload.size())
                .mapToDouble(payload::probability)
                .map(p -> p > 0 ? -p * Math.log(p) / Math.log(2) : 0)
                .sum();
        if (entropy < 3.5 && QPSK.cells(tableBytes) <= frameCells / 8) {
            return QPSK;
        }
        return entropy < 5.5 && QAM16.cells(tableBytes) <= frameCells / 8 ? QAM16 : QAM64;
    }

    static int crc(byte[] bytes, int count) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, count);
        return (int) crc.getValue();
    }

    /** The cells that so many bytes take. */
    int cells(int bytes) {
        return blocks(bytes) * blockCells;
    }

    private static int blocks(int bytes) {
        return Math.ceilDiv(bytes + CRC_BYTES, BLOCK_BYTES);
    }

    /** Protects bytes with a CRC and a turbo code. Not thread-safe. */
    static final class Coder {
        private final Map<Protection, CellCode> codes = new EnumMap<>(Protection.class);

        void encode(Protection protection, byte[] bytes, Cells out) {
            int blocks = blocks(bytes.length);
            ByteBuffer padded = ByteBuffer.allocate(blocks * BLOCK_BYTES).put(bytes);
            code(protection).encode(padded.putInt(crc(bytes, bytes.length)).array(), blocks, out);
        }

        /** The bytes, or null if they fail their CRC. */
        byte @Nullable [] decode(Protection protection, Cells in, int count) {
            byte[] padded = new byte[blocks(count) * BLOCK_BYTES];
            code(protection).decode(in, blocks(count), padded);
            return ByteBuffer.wrap(padded).getInt(count) == crc(padded, count) ? Arrays.copyOf(padded, count) : null;
        }

        private CellCode code(Protection protection) {
            return codes.computeIfAbsent(
                    protection,
                    chosen -> CellCode.of(
                            Link.builder()
                                    .constellation(chosen.constellation)
                                    .rate(chosen.rate)
                                    .blockBits(Byte.SIZE * BLOCK_BYTES)
                                    .build(),
                            DecoderSettings.DEFAULT));
        }
    }
}
