package org.nucast.dsp.spectrum;

import java.util.Arrays;
import org.nucast.dsp.Fft;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;

/**
 * Welch's estimate of a power spectrum: the mean over half-overlapping segments. Their Blackman-Harris window is two
 * bins wide to noise and leaks less than -92 dB.
 */
public final class Welch implements SampleSink {
    private static final double[] BLACKMAN_HARRIS = {0.35875, -0.48829, 0.14128, -0.01168};

    private final int bins;
    private final Fft fft;
    private final float[] window;
    private final float[] segment;
    private final float[] re;
    private final float[] im;
    private final double[] sums;
    private int filled;
    private long segments;

    /** {@code bins} is a power of two. */
    public Welch(int bins) {
        this.bins = bins;
        fft = new Fft(bins);
        window = window(bins);
        segment = new float[2 * bins];
        re = new float[bins];
        im = new float[bins];
        sums = new double[bins];
    }

    @Override
    public void write(float[] iq, int offset, int count) {
        for (int done = 0; done < count; ) {
            int run = Math.min(count - done, bins - filled);
            System.arraycopy(iq, 2 * (offset + done), segment, 2 * filled, 2 * run);
            done += run;
            filled += run;
            if (filled == bins) {
                addSegment();
                System.arraycopy(segment, bins, segment, 0, bins);
                filled = bins / 2;
            }
        }
    }

    /** The estimate so far. */
    public PowerSpectrum spectrum(double sampleRate) {
        if (segments == 0) {
            throw new InvalidInputException(
                    "a spectrum this fine needs " + bins + " samples, and there are only " + filled);
        }
        double[] ascending = new double[bins];
        Arrays.setAll(ascending, bin -> sums[(bin + bins / 2) % bins] / segments);
        return new PowerSpectrum(ascending, sampleRate);
    }

    private void addSegment() {
        for (int n = 0; n < bins; n++) {
            re[n] = segment[2 * n] * window[n];
            im[n] = segment[2 * n + 1] * window[n];
        }
        fft.forward(re, im);
        for (int k = 0; k < bins; k++) {
            sums[k] += (double) re[k] * re[k] + (double) im[k] * im[k];
        }
        segments++;
    }

    /** Scaled so that the bins add up to the signal's power. */
    private static float[] window(int length) {
        double[] shape = new double[length];
        for (int n = 0; n < length; n++) {
            for (int term = 0; term < BLACKMAN_HARRIS.length; term++) {
                shape[n] += BLACKMAN_HARRIS[term] * Math.cos(Math.TAU * term * n / length);
            }
        }
        double norm = Math.sqrt(length * Arrays.stream(shape).map(w -> w * w).sum());
        float[] window = new float[length];
        for (int n = 0; n < length; n++) {
            window[n] = (float) (shape[n] / norm);
        }
        return window;
    }
}
