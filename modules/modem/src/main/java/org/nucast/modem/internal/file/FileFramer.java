package org.nucast.modem.internal.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.IntUnaryOperator;
import org.nucast.constellation.BitBias;
import org.nucast.constellation.Cells;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;

/** The transmitter of the file modes, from bytes to the data cells of whole frames. Not thread-safe. */
final class FileFramer {
    /** Takes the data cells of a frame, which are valid only during the call. */
    @FunctionalInterface
    interface FrameSink {
        void frame(Cells cells) throws IOException;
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

    private final Link link;
    private final DesignFamily family;

    /** The most that a frame can take. */
    private final int frameBytes;

    private final byte[] pending;
    private int pendingBytes;
    private long offset;
    private long fileLength = FileHeader.UNKNOWN_LENGTH;
    private float p0 = 0.5f;

    FileFramer(Link link, FrameSink sink) {
        this.sink = sink;
        this.link = link;
        frame = new FileFrame(link.fft());
        signalling = new Cells(frame.cells().capacity());
        payload = new Cells(frame.cells().capacity());
        family = new DesignFamily(link);
        frameBytes = scheme().code().maxBytes(frame.room(0));
        pending = new byte[frameBytes + 1];
    }

    /** What a typical frame takes, found by filling one. */
    static long bytesPerFrame(Link link) {
        FileFramer trial = new FileFramer(link, cells -> {});
        trial.p0 = link.mode() == Mode.SHAPED ? 0.5f : limited(BitBias.of(link.constellation()));
        trial.pendingBytes = trial.frameBytes;
        try {
            trial.send(trial.frameBytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return trial.offset;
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
                sendPending();
            }
        }
    }

    /** Sends what is left. An empty frame then repeats the length, so that no single loss can hide it. */
    void finish() throws IOException {
        fileLength = offset + pendingBytes;
        while (pendingBytes > 0) {
            sendPending();
        }
        send(0);
    }

    /** The first bytes follow an empty frame, in which a receiver can settle. */
    private void sendPending() throws IOException {
        int count = Math.min(pendingBytes, frameBytes);
        p0 = bias(count);
        if (offset == 0) {
            send(0);
        }
        send(count);
    }

    private void send(int available) throws IOException {
        FileScheme chosen = scheme();
        byte[] table = chosen.table();
        Protection protection = Protection.forTable(chosen.constellation(), table.length, payload.capacity());
        IntUnaryOperator room = sideBytes -> frame.room(protection.cells(table.length + sideBytes));
        FileCode.Mapped mapped = available == 0
                ? new FileCode.Mapped(0, 0, new byte[0])
                : chosen.code().encode(new FileCode.Stretch(pending, available, offset), room, payload);
        if (offset + mapped.bytes() > fileLength) {
            fileLength = FileHeader.UNKNOWN_LENGTH;
        }
        byte[] side = mapped.side();
        FileHeader header = new FileHeader(
                new FileHeader.Span(offset, mapped.bytes(), fileLength),
                new FileHeader.Annex(protection, table.length, side.length, Protection.crc(table, table.length)),
                new FileHeader.Payload(chosen.source(), mapped.cells(), gain(mapped.cells())));
        assemble(
                header,
                ByteBuffer.allocate(header.annex().bytes()).put(table).put(side).array());
        offset += mapped.bytes();
        pendingBytes -= mapped.bytes();
        System.arraycopy(pending, mapped.bytes(), pending, 0, pendingBytes);
        sink.frame(frame.cells());
    }

    private void assemble(FileHeader header, byte[] annex) {
        frame.clear();
        coder.encode(Protection.QPSK, header.toBytes(), signalling);
        frame.putHeader(signalling);
        coder.encode(header.annex().protection(), annex, signalling);
        frame.putAnnex(signalling, header.annex().cells());
        frame.putPayload(payload, header);
    }

    private float bias(int count) {
        if (link.mode() == Mode.SHAPED) {
            return 0.5f;
        }
        return limited(link.p0().orElseGet(() -> BitBias.measure(pending, count)));
    }

    private static float limited(double bias) {
        return (float) Math.clamp(bias, LEAST_PROBABILITY, 1 - LEAST_PROBABILITY);
    }

    private FileScheme scheme() {
        DesignFamily.Member design = family.designFor(p0);
        return schemes.get(design.table(), new FileScheme.Source(link.mode(), p0, link.messageBits(), design.name()));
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
