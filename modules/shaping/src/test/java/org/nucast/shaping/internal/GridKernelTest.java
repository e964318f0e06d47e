package org.nucast.shaping.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Equal means equal to the last bit here, or a seed would give different designs on different machines. */
class GridKernelTest {
    private final GridKernel plain = new GridKernel();
    private final GridKernel vector = VectorGridKernel.create();
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @CsvSource({"16, 1", "16, 7", "32, 32"})
    void patchesAreSpreadAndGatheredAlike(int width, int rows) {
        Patch patch = new Patch(width);
        Arrays.setAll(patch.across, _ -> random.nextDouble());
        Arrays.setAll(patch.down, _ -> random.nextDouble());
        Arrays.setAll(patch.downSlope, _ -> random.nextGaussian());
        patch.rows = rows;
        patch.offset = 3;
        patch.stride = 37;
        double[] expected = random.doubles(37 * 33).toArray();
        double[] actual = expected.clone();
        plain.spread(patch, expected);
        vector.spread(patch, actual);
        assertThat(actual).isEqualTo(expected);

        double[][] expectedSums = new double[2][width];
        double[][] actualSums = new double[2][width];
        plain.gather(patch, expected, expectedSums[0], expectedSums[1]);
        vector.gather(patch, expected, actualSums[0], actualSums[1]);
        assertThat(actualSums).isDeepEqualTo(expectedSums);
    }

    @Test
    void logarithmsAreAlikeAndRight() {
        double[] densities = random.doubles(800, -40, 1).map(Math::exp).toArray();
        System.arraycopy(new double[] {0, -1e-20, Double.MIN_VALUE, 1, Math.sqrt(0.5)}, 0, densities, 0, 5);
        double[] expected = densities.clone();
        double[] actual = densities.clone();
        double[] expectedSums = new double[GridKernel.GROUP];
        double[] actualSums = new double[GridKernel.GROUP];
        plain.takeLogs(expected, expected.length, expectedSums);
        vector.takeLogs(actual, actual.length, actualSums);
        assertThat(actual).isEqualTo(expected);
        assertThat(actualSums).isEqualTo(expectedSums);
        for (int n = 0; n < densities.length; n++) {
            assertThat(actual[n]).isCloseTo(Math.log(Math.max(densities[n], GridKernel.TINY)), within(1e-9));
        }
    }
}
