package org.nucast.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class GaussianNoiseTest {
    @Test
    void tailsFollowTheNormalDistribution() {
        // P(|x| > k) for k = 0 to 5.
        double[] expected = {1, 0.317310508, 4.55002639e-2, 2.69979606e-3, 6.33424837e-5, 5.73303144e-7};
        long[] counts = new long[8];
        GaussianNoise noise = new GaussianNoise(1);
        float[] values = new float[10_000];
        for (int round = 0; round < 10_000; round++) {
            noise.fill(values, 0, values.length, 1);
            for (float value : values) {
                counts[(int) Math.abs(value)]++;
            }
        }
        long beyond = counts[7] + counts[6];
        for (int k = 5; k > 0; k--) {
            beyond += counts[k];
            double mean = 1e8 * expected[k];
            assertThat((double) beyond).as("beyond %d sigma", k).isCloseTo(mean, within(4 * Math.sqrt(mean)));
        }
    }

    @Test
    void transformIsAccurateOutToItsLargestValue() {
        SplittableRandom random = new SplittableRandom(2);
        float[] batch = new float[NoiseKernel.BATCH];
        for (int trial = 0; trial < 20_000; trial++) {
            int first = trial == 0 ? 0 : random.nextInt() >>> random.nextInt(1, 32);
            int second = trial == 0 ? 0 : random.nextInt();
            NoiseKernel.transform(first, second, batch, 0);
            double uniform = ((first >>> 1) + ((second & 0xFF) + 0.5) / 256) / 0x1p31;
            assertThat(Math.hypot(batch[0], batch[NoiseKernel.GENERATORS]))
                    .isCloseTo(Math.sqrt(-2 * Math.log(uniform)), within(1e-5));
        }
    }

    @Test
    void valuesAreUncorrelatedAcrossLagsAndSeeds() {
        int count = 1 << 19;
        float[] values = new float[count + 512];
        float[] others = new float[count];
        new GaussianNoise(7).fill(values, 0, values.length, 1);
        new GaussianNoise(8).fill(others, 0, count, 1);
        double tolerance = 4 / Math.sqrt(count);
        for (int lag : new int[] {1, 2, 16, 127, 128, 256, 512}) {
            assertThat(meanProduct(values, lag, values, count))
                    .as("lag %d", lag)
                    .isCloseTo(0, within(tolerance));
        }
        assertThat(meanProduct(values, 0, others, count)).isCloseTo(0, within(tolerance));
        assertThat(meanProduct(values, 0, values, count)).isCloseTo(1, within(2 * tolerance));
    }

    @Test
    void sequenceDoesNotDependOnHowItIsCut() {
        float[] whole = new float[3000];
        new GaussianNoise(3).fill(whole, 0, whole.length, 0.5);
        float[] pieces = new float[3000];
        GaussianNoise noise = new GaussianNoise(3);
        noise.add(pieces, 0, 7, 0.5);
        pieces[7] = noise.next() / 2;
        noise.add(pieces, 8, 1001, 0.5);
        noise.add(pieces, 1009, 1991, 0.5);
        assertThat(pieces).isEqualTo(whole);
    }

    private static double meanProduct(float[] a, int lag, float[] b, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[i + lag] * b[i];
        }
        return sum / count;
    }
}
