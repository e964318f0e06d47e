package org.nucast.dsp;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.nucast.dsp.internal.Simd;

/**
 * Seeded white Gaussian noise, as real values. The sequence depends on the seed alone: not on how it is cut up, nor on
 * the machine's vector width. Its tails reach 7.4 standard deviations, a probability of 5e-14. Not thread-safe.
 */
public final class GaussianNoise {
    private final int[] generators = new int[NoiseKernel.STATE_WORDS];
    private final int[] words = new int[NoiseKernel.BATCH];
    private final float[] batch = new float[NoiseKernel.BATCH];
    private int used = NoiseKernel.BATCH;

    public GaussianNoise(long seed) {
        // Splitting scrambles the seed, so that seeds in arithmetic progression share no generator.
        SplittableRandom seeder = new SplittableRandom(seed).split();
        for (int i = 0; i < generators.length; i++) {
            generators[i] = seeder.nextInt();
        }
    }

    /** The next value, of mean 0 and variance 1. */
    public float next() {
        refillIfEmpty();
        return batch[used++];
    }

    /** Adds noise of standard deviation {@code sigma} to each of {@code count} floats. */
    public void add(float[] values, int from, int count, double sigma) {
        Objects.checkFromIndexSize(from, count, values.length);
        for (int done = 0; done < count; ) {
            refillIfEmpty();
            int run = Math.min(count - done, batch.length - used);
            if (Simd.ENABLED) {
                VectorNoiseKernel.addScaled(batch, used, (float) sigma, values, from + done, run);
            } else {
                NoiseKernel.addScaled(batch, used, (float) sigma, values, from + done, run);
            }
            used += run;
            done += run;
        }
    }

    /** Overwrites {@code count} floats with noise of standard deviation {@code sigma}. */
    public void fill(float[] values, int from, int count, double sigma) {
        Arrays.fill(values, from, from + count, 0);
        add(values, from, count, sigma);
    }

    private void refillIfEmpty() {
        if (used < batch.length) {
            return;
        }
        if (Simd.ENABLED) {
            VectorNoiseKernel.generate(generators, words, batch);
        } else {
            NoiseKernel.generate(generators, batch);
        }
        used = 0;
    }
}
