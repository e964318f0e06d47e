package org.nucast.modem.internal.file;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.FftSize;
import org.nucast.modem.FileProgress;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.mode.PayloadDecoder;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.pipeline.DecoderPool;
import org.nucast.modem.internal.pipeline.Tally;
import org.nucast.modem.internal.signalling.Signalling;

/** Decodes the frames of the file modes, one after another, and keeps the status up with them. */
final class FileDecoder implements PayloadDecoder {
    private final DecoderPool pool;
    private final Guessing guessing;
    private final OutputStream output;
    private final Tally tally;

    private @Nullable FileDeframer deframer;
    private long bytesCounted;
    private FftSize fft = FftSize.K2;
    private Guard guard = Guard.G1_16;

    FileDecoder(Context context) {
        pool = context.pool();
        guessing = context.guessing();
        output = context.output();
        tally = context.tally();
    }

    @Override
    public void accept(Frame frame, Signalling signalling) throws IOException {
        pool.submit(frame, () -> () -> decode(frame));
    }

    /** A frame that a gap has cut short keeps waiting, since its other part comes with the next lock. */
    @Override
    public void drain() {}

    @Override
    public void finish() throws IOException {
        FileDeframer last = deframer;
        if (last != null) {
            attempt(last, last::finish);
        }
    }

    private void decode(Frame frame) throws IOException {
        if (deframer == null || frame.fft != fft) {
            finish();
            deframer = new FileDeframer(frame.fft, guessing, output);
            bytesCounted = 0;
        }
        fft = frame.fft;
        guard = frame.guard;
        FileDeframer current = deframer;
        attempt(current, () -> current.accept(frame.cells, frame.firstSymbol, frame.endSymbol));
    }

    /** A frame that cannot be understood is a fault of the signal: it is left out, and the status says why. */
    private void attempt(FileDeframer current, DecoderPool.Delivery step) throws IOException {
        String obstacle = "the signalling of its file is too weak to read";
        try {
            step.deliver();
        } catch (InvalidInputException e) {
            obstacle = String.valueOf(e.getMessage());
        }
        FileScheme scheme = current.scheme();
        FileProgress progress = current.progress();
        Link link = scheme == null ? null : linkOf(scheme);
        synchronized (tally) {
            tally.obstacle = obstacle;
            tally.payloadBytes += progress.bytes() - bytesCounted;
            bytesCounted = progress.bytes();
            if (link != null) {
                tally.link = link;
                tally.file = progress;
                tally.decoded(current.hasPayload());
            }
        }
    }

    private Link linkOf(FileScheme scheme) {
        FileScheme.Source source = scheme.source();
        Link.Builder link = Link.builder()
                .mode(source.mode())
                .fft(fft)
                .guard(guard)
                .constellation(scheme.constellation())
                .messageBits(source.messageBits());
        // By way of its digits, so that the 0.9 that was sent as a float is reported as 0.9.
        double p0 = Double.parseDouble(Float.toString(source.p0()));
        return (source.mode() == Mode.UNCODED ? link.p0(p0) : link).build();
    }
}
