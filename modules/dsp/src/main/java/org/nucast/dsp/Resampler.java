package org.nucast.dsp;

import static org.nucast.dsp.PolyphaseKernel.FRACTION_BITS;
import static org.nucast.dsp.PolyphaseKernel.TAP_MULTIPLE;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.nucast.dsp.internal.KaiserLowPass;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.dsp.internal.SampleStage;
import org.nucast.dsp.internal.Simd;

/**
 * Changes the sample rate of a stream by any ratio. Output sample k is the band-limited input at time k / outputRate:
 * there is no delay, and n inputs give ceil(n * outputRate / inputRate) outputs. Errors and aliases within the
 * occupied band stay 60 dB down, as long as the lower rate exceeds that band by half a percent.
 */
public final class Resampler {
    /** The largest ratio of the two rates, either way. */
    public static final int MAX_RATIO = 1000;

    private static final double ATTENUATION_DB = 75;

    /** Rounding time to 1/1024 of a cycle of the occupied bandwidth leaves errors 66 dB down. */
    private static final int PHASES_PER_CYCLE = 1024;

    /** The narrowest transition band, as a share of the lower rate, which bounds the filter's length. */
    private static final double MIN_TRANSITION = 0.005;

    private static final int BLOCK = 4096;

    private final PolyphaseKernel kernel;
    private final long step;
    private long position;
    private int held;
    private int paddingDue = -1;

    /** {@code occupiedHz} is the whole width of the band to keep, which is centred on zero. */
    public Resampler(double inputRate, double outputRate, double occupiedHz) {
        double lowerRate = Math.min(inputRate, outputRate);
        if (!(lowerRate > 0 && Math.max(inputRate, outputRate) <= MAX_RATIO * lowerRate)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "cannot resample from %.0f to %.0f samples a second; the rates may differ %d times at most",
                    inputRate,
                    outputRate,
                    MAX_RATIO));
        }
        if (!(occupiedHz > 0 && occupiedHz <= lowerRate)) {
            throw new InvalidInputException("a band of " + occupiedHz + " Hz does not fit a rate of " + lowerRate);
        }
        double transition = Math.max(lowerRate - occupiedHz, MIN_TRANSITION * lowerRate) / inputRate;
        int taps = TAP_MULTIPLE * (int) Math.ceil(KaiserLowPass.length(transition, ATTENUATION_DB) / TAP_MULTIPLE);
        int phases = (int) Math.ceil(PHASES_PER_CYCLE * lowerRate / inputRate);
        float[] bank = bank(new KaiserLowPass(lowerRate / inputRate / 2, taps, ATTENUATION_DB), taps, phases);
        int window = 2 * taps + BLOCK;
        kernel = Simd.ENABLED ? new VectorPolyphaseKernel(bank, taps, window) : new PolyphaseKernel(bank, taps, window);
        step = Math.round(Math.scalb(inputRate / outputRate, FRACTION_BITS));
        held = taps / 2 - 1;
    }

    /** Offers input. Returns how many samples were accepted; fewer than {@code count} calls for {@link #take}. */
    public int put(float[] iq, int offset, int count) {
        if (paddingDue >= 0) {
            throw new IllegalStateException("the stream has been finished");
        }
        int accepted = Math.min(count, makeRoom());
        PlanarKernel.best().split(iq, offset, new Planar(kernel.re, kernel.im), held, accepted);
        held += accepted;
        return accepted;
    }

    /** Marks the end of the input, so that {@link #take} gives the last samples too. */
    public void finish() {
        if (paddingDue < 0) {
            paddingDue = kernel.taps / 2;
        }
    }

    /** Writes up to {@code count} samples and returns how many; 0 if it needs input or has finished. */
    public int take(float[] iq, int offset, int count) {
        if (paddingDue > 0 && available() == 0) {
            makeRoom();
            Arrays.fill(kernel.re, held, held + paddingDue, 0);
            Arrays.fill(kernel.im, held, held + paddingDue, 0);
            held += paddingDue;
            paddingDue = 0;
        }
        int made = (int) Math.min(count, available());
        for (int done = 0; done < made; done += PolyphaseKernel.RUN) {
            int run = Math.min(PolyphaseKernel.RUN, made - done);
            kernel.interpolate(position, step, run, iq, offset + done);
            position += run * step;
        }
        return made;
    }

    /** This resampler as a stage in front of {@code next}. */
    public SampleSink into(SampleSink next) {
        return new Sink(next);
    }

    private long available() {
        long end = (long) (held - kernel.taps + 1) << FRACTION_BITS;
        return Math.max(0, Math.ceilDiv(end - position, step));
    }

    /** Drops the input that no output needs any more, once the window is half full, and returns the free space. */
    private int makeRoom() {
        if (2 * held >= kernel.re.length) {
            int spent = Math.min(held, (int) (position >> FRACTION_BITS));
            held -= spent;
            position -= (long) spent << FRACTION_BITS;
            System.arraycopy(kernel.re, spent, kernel.re, 0, held);
            System.arraycopy(kernel.im, spent, kernel.im, 0, held);
        }
        return kernel.re.length - held;
    }

    private static float[] bank(KaiserLowPass filter, int taps, int phases) {
        float[] bank = new float[(phases + 1) * taps];
        int centre = taps / 2 - 1;
        for (int phase = 0; phase <= phases; phase++) {
            for (int t = 0; t < taps; t++) {
                bank[phase * taps + t] = (float) filter.at(t - centre - (double) phase / phases);
            }
        }
        return bank;
    }

    private final class Sink extends SampleStage {
        private final float[] block = new float[2 * BLOCK];

        Sink(SampleSink next) {
            super(next);
        }

        @Override
        public void write(float[] iq, int offset, int count) throws IOException {
            for (int done = 0; done < count; ) {
                done += put(iq, offset + done, count - done);
                drain();
            }
        }

        @Override
        protected void flush() throws IOException {
            finish();
            drain();
        }

        private void drain() throws IOException {
            for (int made = take(block, 0, BLOCK); made > 0; made = take(block, 0, BLOCK)) {
                next.write(block, 0, made);
            }
        }
    }
}
