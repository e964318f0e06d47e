package org.nucast.modem;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.PayloadEncoder;
import org.nucast.modem.internal.mode.Trait;
import org.nucast.modem.internal.ofdm.Modulator;
import org.nucast.modem.internal.pipeline.WarmUp;

/**
 * Payload in, samples out, at the native rate and an RMS of {@link Link#RMS}. In the packet modes the payload is a
 * transport stream, cut up in any way; in the file modes it is any bytes. Not thread-safe, but for {@link #change}.
 *
 * <p>A link with {@link Mimo two antennas} writes a sample of the first, then one of the second, and so on, each at that
 * level. The sink's counts are then of both together.
 *
 * {@snippet :
 * try (Transmitter transmitter = new Transmitter(Link.builder().build(), sink)) {
 *     Files.copy(video, transmitter);
 * }
 * }
 */
public final class Transmitter extends OutputStream {
    private final Link first;
    private final SampleSink sink;
    private final Modulator modulator;
    private final PayloadEncoder encoder;
    private final AtomicReference<@Nullable Link> requested = new AtomicReference<>();
    private boolean closed;
    private boolean failed;

    /** The other stream of a hierarchical link then holds null packets. */
    public Transmitter(Link link, SampleSink sink) {
        this(link, sink, InputStream.nullInputStream());
    }

    /**
     * For a link with a {@link Hierarchy}: what is written goes on its own stream, and the other's packets are read as
     * they are needed. Whichever ends first is followed by null packets. It does not close {@code otherStream}.
     */
    public Transmitter(Link link, SampleSink sink, InputStream otherStream) {
        first = link;
        this.sink = sink;
        modulator = new Modulator(link.fft(), link.guard(), link.mimo(), sink);
        encoder = Modes.of(link).newEncoder(link, modulator, otherStream);
    }

    /** The payload that one frame carries: transport stream bytes in the packet modes. */
    public static double payloadBytesPerFrame(Link link) {
        return Modes.of(link).payloadBytesPerFrame(link);
    }

    /** Runs the link's kernels until Java has compiled them, so that a live stream does not starve at its start. */
    public static void warmUp(Link link) {
        WarmUp.transmitter(link);
    }

    /**
     * In the file modes, tells receivers from the first frame on how many bytes will be written in all, so that even one
     * which misses the end writes a file of the right length. Otherwise only the last two frames tell. The packet modes
     * ignore it.
     */
    public void announceLength(long bytes) {
        if (bytes < 0) {
            throw new InvalidInputException("a file cannot have " + bytes + " bytes");
        }
        encoder.announceLength(bytes);
    }

    /**
     * Has a second thread modulate each frame, and write it to the sink, while the next is encoded. That is faster, and
     * gives the same samples up to two frames later; so it suits a recording.
     */
    public void useSecondThread() {
        modulator.useOwnThread();
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] payload, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, payload.length);
        if (closed) {
            throw new IOException("the transmitter is closed");
        }
        Link next = requested.getAndSet(null);
        if (next != null) {
            encoder.change(next);
        }
        try {
            encoder.write(payload, offset, length);
        } catch (IOException e) {
            failed = true;
            throw e;
        }
    }

    /**
     * Changes constellation, rate, bits a cell, block size or rotation from the next frame on, losing no packet. A custom
     * constellation first stays for the few frames that its table takes. May be called from any thread.
     */
    public void change(Link next) {
        if (next.mode() != first.mode() || next.fft() != first.fft() || next.guard() != first.guard()) {
            throw new InvalidInputException("mode, FFT size and guard cannot change while the transmitter runs");
        }
        if (next.interleavedFrames() != first.interleavedFrames()) {
            throw new InvalidInputException("the time interleaving cannot change while the transmitter runs");
        }
        if (next.mimo() != first.mimo()) {
            throw new InvalidInputException("the use of the antennas cannot change while the transmitter runs");
        }
        Modes.require(next.mode(), Trait.CHANGES, "can change its parameters while it runs");
        requested.set(next);
    }

    /** The link of the latest frame. */
    public Link link() {
        return encoder.link();
    }

    /** How many frames have begun. */
    public long frames() {
        return encoder.frames();
    }

    /** Sends all that was written, fills the last frame, and closes the sink. */
    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            try (sink;
                    modulator) {
                if (!failed) {
                    encoder.finish();
                }
            }
        }
    }
}
