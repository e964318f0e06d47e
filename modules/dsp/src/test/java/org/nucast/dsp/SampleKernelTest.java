package org.nucast.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The noise, mixer and resampler kernels against their plain twins. */
class SampleKernelTest {
    @Test
    void noiseIsTheSameToTheBit() {
        int[] plainState = new SplittableRandom(1).ints(NoiseKernel.STATE_WORDS).toArray();
        int[] vectorState = plainState.clone();
        float[] plain = new float[NoiseKernel.BATCH];
        float[] vector = new float[NoiseKernel.BATCH];
        for (int round = 0; round < 500; round++) {
            NoiseKernel.generate(plainState, plain);
            VectorNoiseKernel.generate(vectorState, new int[NoiseKernel.BATCH], vector);
            assertThat(vector).isEqualTo(plain);
        }
    }

    @Test
    void noiseIsAddedAlikeAtEveryLength() {
        float[] noise = Signals.uniform(64, 1);
        for (int count = 0; count <= 50; count++) {
            float[] plain = Signals.uniform(64, 2);
            float[] vector = plain.clone();
            NoiseKernel.addScaled(noise, 3, 0.3f, plain, 5, count);
            VectorNoiseKernel.addScaled(noise, 3, 0.3f, vector, 5, count);
            assertThat(vector).isEqualTo(plain);
        }
    }

    @Test
    void mixersAgreeToTheBit() {
        for (int samples = 0; samples <= 40; samples++) {
            assertThat(mixed(new VectorMixerKernel(64), samples)).isEqualTo(mixed(new MixerKernel(64), samples));
        }
    }

    @Test
    void polyphaseFiltersAgree() {
        for (int taps = 16; taps <= 80; taps += 16) {
            float[] bank = Signals.uniform(9 * taps, taps);
            assertThat(interpolated(new VectorPolyphaseKernel(bank, taps, 200)))
                    .containsExactly(interpolated(new PolyphaseKernel(bank, taps, 200)), within(1e-7f * taps));
        }
    }

    private static float[] mixed(MixerKernel kernel, int samples) {
        float[] out = new float[100];
        kernel.tune(0.37);
        kernel.seek(-2.1, 11);
        kernel.mix(Signals.uniform(100, 3), 2, out, 6, 2 * samples);
        return out;
    }

    private static float[] interpolated(PolyphaseKernel kernel) {
        System.arraycopy(Signals.uniform(200, 4), 0, kernel.re, 0, 200);
        System.arraycopy(Signals.uniform(200, 5), 0, kernel.im, 0, 200);
        float[] out = new float[200];
        long step = (long) Math.scalb(1.07, PolyphaseKernel.FRACTION_BITS);
        kernel.interpolate(0, step, 3, out, 0);
        kernel.interpolate(3 * step, step, 97, out, 3);
        return out;
    }
}
