package org.nucast.modem;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.nucast.constellation.BitBias;
import org.nucast.constellation.Cells;
import org.nucast.constellation.huffman.Guessing;

/** The transmitter of the file modes, from bytes to the data cells of whole frames. Not thread-safe. */
final class FileFramer {
    /** Takes the data cells of a frame, which are valid only during the call. */
    @FunctionalInterface
    interface FrameSink {
        void frame(Link link, Cells cells) throws IOException;
    }

    /** Keeps a frame whose points all lie at or near the origin from being scaled without bound. */
    private static final double MAX_GAIN = 16;

    /** A measured bias is kept this far from 0 and 1, where a 32-bit float could not tell it from them. */
    private static final double LEAST_PROBABILITY = 1e-7;

    private final FrameSink sink;
    private final FileFrame frame;
    private final Cells signalling;
    private final Cells payload;
    private final Protection.Coder coder = new Protection.Coder();
    private final FileScheme.Cache schemes = new FileScheme.Cache(Guessing.DEFAULT);

    private Link link;
    private DesignFamily family;
    private int frameBytes;

    private byte[] pending = new byte[0];
    private int pendingBytes;
    private long offset;
    private long fileLength = FileHeader.UNKNOWN_LENGTH;

    FileFramer(Link link, FrameSink sink) {
        this.sink = sink;
        this.link = link;
        frame = new FileFrame(link.fft());
        signalling = new Cells(frame.cells().capacity());
        payload = new Cells(frame.cells().capacity());
        family = new DesignFamily(link);
        change(link);
    }

    /** Applies from the next frame. The FFT size stays. */
    void change(Link next) {
        link = next;
        family = new DesignFamily(next);
        frameBytes = scheme(0.5f).code().maxBytes(frame.room(0));
        pending = Arrays.copyOf(pending, Math.max(pendingBytes, frameBytes) + 1);
    }

    /** Lets every frame tell the file's length, and not only the last ones. */
    void announceLength(long bytes) {
        fileLength = bytes;
    }

    void write(byte[] bytes, int from, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int taken = Math.min(count - done, pending.length - pendingBytes);
            System.arraycopy(bytes, from + done, pending, pendingBytes, taken);
            pendingBytes += taken;
            done += taken;
            // At least one byte stays behind, so that the last frame is sent knowing that it is the last.
            while (pendingBytes > frameBytes) {
                sendFrame();
            }
        }
    }

    /** Sends what is left. A length that is news is repeated in an empty frame, so that no single loss can hide it. */
    void finish() throws IOException {
        boolean news = fileLength != offset + pendingBytes;
        fileLength = offset + pendingBytes;
        do {
            sendFrame();
        } while (pendingBytes > 0);
        if (news) {
            sendFrame();
        }
    }

    private void sendFrame() throws IOException {
        FileCode.Stretch source = new FileCode.Stretch(pending, Math.min(pendingBytes, frameBytes), offset);
        FileScheme chosen = scheme(bias(source));
        byte[] table = chosen.table();
        Protection protection = Protection.forTable(chosen.constellation(), table.length, payload.capacity());
        FileCode.Mapped mapped = source.length() == 0
                ? new FileCode.Mapped(0, 0, new byte[0])
                : chosen.code().encode(source, side -> frame.room(protection.cells(table.length + side)), payload);
        if (offset + mapped.bytes() > fileLength) {
            fileLength = FileHeader.UNKNOWN_LENGTH;
        }
        FileHeader header = new FileHeader(
                new FileHeader.Span(offset, mapped.bytes(), fileLength),
                new FileHeader.Annex(
                        protection, table.length, mapped.side().length, Protection.crc(table, table.length)),
                new FileHeader.Payload(chosen.source(), mapped.cells(), gain(mapped.cells())));
        assemble(
                header,
                ByteBuffer.allocate(header.annex().bytes())
                        .put(table)
                        .put(mapped.side())
                        .array());
        offset += mapped.bytes();
        pendingBytes -= mapped.bytes();
        System.arraycopy(pending, mapped.bytes(), pending, 0, pendingBytes);
        sink.frame(link, frame.cells());
    }

    private void assemble(FileHeader header, byte[] annex) {
        frame.clear();
        coder.encode(Protection.QPSK, header.toBytes(), signalling);
        frame.putHeader(signalling);
        coder.encode(header.annex().protection(), annex, signalling);
        frame.putAnnex(signalling, header.annex().cells());
        frame.putPayload(payload, header);
    }

    private float bias(FileCode.Stretch source) {
        if (link.mode() == Mode.SHAPED) {
            return 0.5f;
        }
        double p0 = link.p0().orElseGet(() -> BitBias.measure(source.bytes(), source.length()));
        return (float) Math.clamp(p0, LEAST_PROBABILITY, 1 - LEAST_PROBABILITY);
    }

    private FileScheme scheme(float p0) {
        return schemes.get(family.tableFor(p0), new FileScheme.Source(link.mode(), p0, link.messageBits()));
    }

    /** Brings the payload to unit power, however far its bits are from the prior. */
    private float gain(int cells) {
        double energy = 0;
        for (int n = 0; n < cells; n++) {
            energy += payload.i()[n] * payload.i()[n] + payload.q()[n] * payload.q()[n];
        }
        return energy > 0 ? (float) Math.min(MAX_GAIN, Math.sqrt(cells / energy)) : 1;
    }
}
