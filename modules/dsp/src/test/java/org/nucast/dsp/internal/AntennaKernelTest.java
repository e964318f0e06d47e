package org.nucast.dsp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AntennaKernelTest {
    private static final int LENGTH = 120;

    private static float[] random(int seed, boolean positive) {
        Random random = new Random(seed);
        float[] values = new float[LENGTH];
        for (int n = 0; n < LENGTH; n++) {
            values[n] = n % 11 == 0 ? 0 : positive ? 5 + 100 * random.nextFloat() : (float) random.nextGaussian();
        }
        return values;
    }

    private static Planar values(int seed) {
        return new Planar(random(seed, false), random(seed + 1, false));
    }

    private static List<float[]> run(AntennaKernel kernel, int count) {
        Planar values = values(1);
        float[] weight = random(3, true);
        kernel.combine(values, weight, values(4), random(6, true), 3, 3 + count);
        kernel.separate(values, weight, 0, 55, values(7), 11, count);
        return List.of(values.re(), values.im(), weight);
    }

    @Test
    void theTwinsAgreeAtEveryLength() {
        for (int count = 0; count <= 50; count++) {
            assertThat(run(VectorAntennaKernel.create(), count))
                    .containsExactlyElementsOf(run(new AntennaKernel(), count));
        }
    }

    @Test
    void oneObservationOfTwoCellsLeavesASmallWeightHoweverCleanItIs() {
        for (float power = 1; power < 1e9f; power *= 1.7f) {
            float[] weight = {power, 0.49f * power};
            Planar cross = new Planar(new float[] {0.7f * power}, new float[1]);
            AntennaKernel.best().separate(new Planar(2), weight, 0, 1, cross, 0, 1);
            assertThat(weight[0]).isBetween(0f, 2.1f + 2e-5f * power);
        }
    }
}
