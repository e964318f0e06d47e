package org.nucast.modem;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.internal.Channels;
import org.nucast.modem.internal.combining.Combiner;
import org.nucast.modem.internal.conditioning.ClipMeter;
import org.nucast.modem.internal.frontend.FrontEnd;
import org.nucast.modem.internal.mode.PayloadDecoder;
import org.nucast.modem.internal.pipeline.DecoderPool;
import org.nucast.modem.internal.pipeline.FrameRouter;
import org.nucast.modem.internal.pipeline.Tally;
import org.nucast.modem.internal.pipeline.WarmUp;

/**
 * Samples in, at the native rate and any scale; payload out. It finds every parameter from the signal, and finds the
 * signal again whenever it is lost. Only {@link #status} may be called from other threads.
 *
 * <p>In the packet modes the output is a transport stream, null packets included. A packet beyond repair goes out with
 * its transport_error_indicator set; packets that were never received leave a gap. In the file modes it is the file,
 * in which bytes that were never received are filled in, so that all others keep their places.
 */
public final class Receiver implements SampleSink {
    /** How far apart two radios may be. Frames wait meanwhile, and these samples' take 80 MB for each. */
    private static final double APART_SECONDS = 1;

    private static final double MOST_APART = 10e6;

    private final OutputStream output;
    private final Tally tally = new Tally();
    private final DecoderPool pool;
    private final FrameRouter router;
    private final SampleSink input;
    private final @Nullable Combiner combiner;
    private final boolean hasSecondRadio;
    private final ClipMeter clipMeter = new ClipMeter();
    private volatile boolean seesRawSamples;
    private boolean closed;
    private boolean failed;

    private Receiver(Builder options, OutputStream output) {
        this.output = output;
        pool = new DecoderPool(options.threads, options.recorded);
        router = new FrameRouter(
                new PayloadDecoder.Context(pool, options.decoder, options.guessing, output, options.listener, tally),
                options.stream);
        hasSecondRadio = options.secondRadio;
        if (options.antennas > 1 && hasSecondRadio) {
            throw new InvalidInputException("the receiver takes two antennas or a second radio, not both");
        }
        if (options.antennas == 1 && !hasSecondRadio) {
            combiner = null;
            input = new FrontEnd(router, pool.crew());
        } else {
            double reach = hasSecondRadio ? Math.min(APART_SECONDS * options.sampleRate, MOST_APART) : 0;
            combiner = new Combiner(router, pool, tally, reach);
            input = hasSecondRadio ? combiner.input(0) : Channels.apart(combiner.input(0), combiner.input(1));
        }
        tally.sampleRate = options.sampleRate;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Runs the kernels until Java has compiled them, so that a live stream does not overflow at its start. */
    public static void warmUp() {
        WarmUp.receiver();
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, iq.length / 2);
        if (!seesRawSamples) {
            meterClipping(iq, offset, count);
        }
        run(() -> input.write(iq, offset, count));
    }

    @FunctionalInterface
    private interface Step {
        void run() throws IOException;
    }

    private void run(Step step) throws IOException {
        if (closed) {
            throw new IOException("the receiver is closed");
        }
        try {
            step.run();
            pool.awaitAllBut(Integer.MAX_VALUE);
        } catch (IOException e) {
            failed = true;
            throw e;
        }
    }

    /**
     * Where the samples of radio 0 or 1 go, if the receiver was built {@link Builder#secondRadio for two}. One thread
     * writes both, and closes each when it ends; the other then goes on alone.
     */
    public SampleSink radio(int index) {
        SampleSink radio = twoRadios().input(Objects.checkIndex(index, 2));
        return new SampleSink() {
            @Override
            public void write(float[] iq, int offset, int count) throws IOException {
                Objects.checkFromIndexSize(offset, count, iq.length / 2);
                run(() -> radio.write(iq, offset, count));
            }

            @Override
            public void close() throws IOException {
                if (!closed && !failed) {
                    run(radio::close);
                }
            }
        };
    }

    /** By how many samples radio 0 is further on in the signal than radio 1. Of two recordings, read the one behind. */
    public double lead() {
        return twoRadios().lead();
    }

    private Combiner twoRadios() {
        if (combiner == null || !hasSecondRadio) {
            throw new IllegalStateException("this receiver was not built for two radios");
        }
        return combiner;
    }

    /**
     * Shows the receiver its samples as the converter gave them, on any one thread. It needs that only to tell
     * of clipping, and only if they are shifted or resampled on their way to {@link #write}.
     */
    public void inspectRaw(float[] iq, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, iq.length / 2);
        seesRawSamples = true;
        meterClipping(iq, offset, count);
    }

    private void meterClipping(float[] iq, int offset, int count) {
        clipMeter.add(iq, offset, count);
        synchronized (tally) {
            tally.clipped = clipMeter.fraction();
        }
    }

    /** Replaces the {@linkplain Builder#sampleRate native rate}, once it has turned out to be another. */
    public void sampleRate(double hertz) {
        synchronized (tally) {
            tally.sampleRate = hertz;
        }
    }

    public ReceiverStatus status() {
        return new ReceiverStatus(tally);
    }

    /** Decodes what is left and closes the output. The status then shows the furthest stage that was ever reached. */
    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (output;
                pool) {
            if (!failed) {
                input.close();
                if (combiner != null) {
                    combiner.input(1).close();
                }
                router.finish();
            }
        } finally {
            synchronized (tally) {
                tally.stage = tally.furthestStage;
            }
        }
    }

    /** Collects a receiver's options, none of which is needed. */
    public static final class Builder {
        /** Beyond this the front end cannot keep more decoders busy, and each holds a frame. */
        private static final int USEFUL_THREADS = 8;

        private double sampleRate = Link.sampleRate(Link.DEFAULT_BANDWIDTH_HZ);
        private DecoderSettings decoder = DecoderSettings.DEFAULT;
        private Guessing guessing = Guessing.DEFAULT;
        private int threads = Math.min(Runtime.getRuntime().availableProcessors(), USEFUL_THREADS);
        private ReceiverListener listener = new ReceiverListener() {};

        private Priority stream = Priority.HP;
        private int antennas = 1;
        private boolean secondRadio;
        private boolean recorded;

        private Builder() {}

        /** With 2, the samples of two antennas of one radio alternate, and are written in whole pairs. */
        public Builder antennas(int count) {
            if (count < 1 || count > 2) {
                throw new InvalidInputException("the receiver takes 1 or 2 antennas, not " + count);
            }
            antennas = count;
            return this;
        }

        /**
         * Whether to join two {@linkplain Receiver#radio radios} or recordings of one transmission. Each has its own frequency
         * and clock, and their starts may be a second apart, or ten million samples if that is less.
         */
        public Builder secondRadio(boolean wanted) {
            secondRadio = wanted;
            return this;
        }

        /** The native rate, which serves only to report in hertz and seconds. */
        public Builder sampleRate(double hertz) {
            sampleRate = hertz;
            return this;
        }

        /** Which stream of hierarchical DVB-T to decode. Any other signal has only the default, {@link Priority#HP}. */
        public Builder stream(Priority wanted) {
            stream = wanted;
            return this;
        }

        public Builder decoder(DecoderSettings settings) {
            decoder = settings;
            return this;
        }

        /** How shaped mode mends its messages. */
        public Builder guessing(Guessing effort) {
            guessing = effort;
            return this;
        }

        /** How many frames are decoded at once. With 1, all work is done within {@link Receiver#write}. */
        public Builder threads(int count) {
            if (count < 1 || count > 256) {
                throw new InvalidInputException("the receiver takes 1 to 256 threads, not " + count);
            }
            threads = count;
            return this;
        }

        /** Whether the input is a recording. It is then decoded faster, but the output may lag by two dozen frames. */
        public Builder recorded(boolean wanted) {
            recorded = wanted;
            return this;
        }

        public Builder listener(ReceiverListener observer) {
            listener = observer;
            return this;
        }

        public Receiver build(OutputStream payload) {
            return new Receiver(this, payload);
        }
    }
}
