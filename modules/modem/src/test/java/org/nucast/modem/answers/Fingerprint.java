package org.nucast.modem.answers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.nucast.dsp.SampleSink;

/**
 * Sums each frame's samples with pseudo-random signs. One wrong cell moves a sum by about 1e-2 even in 4096-QAM, and
 * the rounding of floats, which differs from one FFT to another, by about 1e-5.
 */
final class Fingerprint implements SampleSink {
    static final double TOLERANCE = 2e-4;

    /** Java specifies this generator's sequence. */
    private final Random signs = new Random(1);

    private final int samplesPerFrame;
    private final List<double[]> frames = new ArrayList<>();
    private long samples;

    Fingerprint(int samplesPerFrame) {
        this.samplesPerFrame = samplesPerFrame;
    }

    @Override
    public void write(float[] iq, int offset, int count) {
        for (int n = offset; n < offset + count; n++) {
            if (samples++ % samplesPerFrame == 0) {
                frames.add(new double[2]);
            }
            double sign = signs.nextBoolean() ? 1 : -1;
            double[] sum = frames.getLast();
            sum[0] += sign * iq[2 * n];
            sum[1] += sign * iq[2 * n + 1];
        }
    }

    /** I, then Q, of each frame. */
    double[] sums() {
        return frames.stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
