package org.nucast.dsp;

import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Test signals as interleaved arrays, and measurements on them. */
public final class Signals {
    private Signals() {}

    /** Unit tones, added up; frequencies are in cycles per sample. */
    public static float[] tones(int samples, double... frequencies) {
        float[] iq = new float[2 * samples];
        for (double frequency : frequencies) {
            for (int n = 0; n < samples; n++) {
                iq[2 * n] += (float) Math.cos(Math.TAU * frequency * n);
                iq[2 * n + 1] += (float) Math.sin(Math.TAU * frequency * n);
            }
        }
        return iq;
    }

    public static float[] uniform(int floats, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] values = new float[floats];
        for (int i = 0; i < floats; i++) {
            values[i] = random.nextFloat(-1, 1);
        }
        return values;
    }

    public static float[] slice(float[] iq, int from, int to) {
        return Arrays.copyOfRange(iq, 2 * from, 2 * to);
    }

    public static double power(float[] iq) {
        double sum = 0;
        for (float value : iq) {
            sum += (double) value * value;
        }
        return 2 * sum / iq.length;
    }

    public static float[] difference(float[] a, float[] b) {
        float[] difference = new float[Math.min(a.length, b.length)];
        for (int i = 0; i < difference.length; i++) {
            difference[i] = a[i] - b[i];
        }
        return difference;
    }

    /** Signal over error, leaving out {@code margin} samples at each end. */
    public static double merDb(float[] actual, float[] expected, int margin) {
        float[] error = difference(actual, expected);
        return Decibels.of(power(expected) / power(slice(error, margin, error.length / 2 - margin)));
    }

    /** The complex amplitude of one frequency between two samples, as {re, im}. */
    public static double[] amplitude(float[] iq, double frequency, int from, int to) {
        double re = 0;
        double im = 0;
        for (int n = from; n < to; n++) {
            double cos = Math.cos(Math.TAU * frequency * n);
            double sin = Math.sin(Math.TAU * frequency * n);
            re += iq[2 * n] * cos + iq[2 * n + 1] * sin;
            im += iq[2 * n + 1] * cos - iq[2 * n] * sin;
        }
        return new double[] {re / (to - from), im / (to - from)};
    }

    public static double levelDb(float[] iq, double frequency) {
        double[] amplitude = amplitude(iq, frequency, 0, iq.length / 2);
        return 2 * Decibels.of(Math.hypot(amplitude[0], amplitude[1]));
    }

    /** Runs samples through a stage in one piece. */
    public static float[] through(UnaryOperator<SampleSink> stage, float[] iq) throws IOException {
        Recorder recorder = new Recorder();
        try (SampleSink sink = stage.apply(recorder)) {
            sink.write(iq, 0, iq.length / 2);
        }
        return recorder.samples();
    }

    /** Runs samples through a stage in random pieces, from empty ones to long ones. */
    public static float[] throughInPieces(UnaryOperator<SampleSink> stage, float[] iq, long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Recorder recorder = new Recorder();
        try (SampleSink sink = stage.apply(recorder)) {
            for (int at = 0; at < iq.length / 2; ) {
                int piece = Math.min(iq.length / 2 - at, random.nextInt(2 << random.nextInt(14)));
                sink.write(iq, at, piece);
                at += piece;
            }
        }
        return recorder.samples();
    }

    /** Keeps what it is given. */
    public static final class Recorder implements SampleSink {
        private float[] kept = new float[0];
        private int length;

        @Override
        public void write(float[] iq, int offset, int count) {
            if (length + 2 * count > kept.length) {
                kept = Arrays.copyOf(kept, 2 * (length + 2 * count));
            }
            System.arraycopy(iq, 2 * offset, kept, length, 2 * count);
            length += 2 * count;
        }

        public float[] samples() {
            return Arrays.copyOf(kept, length);
        }
    }
}
