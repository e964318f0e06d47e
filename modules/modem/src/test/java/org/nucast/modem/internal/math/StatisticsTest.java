package org.nucast.modem.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 1000})
    void aQuantileIsWhatSortingPutsThereHoweverManyValuesAreEqual(int distinct) {
        Random random = new Random(distinct);
        for (int length = 1; length < 200; length++) {
            float[] values = new float[length + 5];
            for (int n = 0; n < values.length; n++) {
                values[n] = random.nextInt(distinct) - 1;
            }
            float[] sorted = values.clone();
            Arrays.sort(sorted, 3, 3 + length);
            double fraction = random.nextDouble();
            assertThat(Statistics.quantile(values, 3, 3 + length, fraction))
                    .isEqualTo(sorted[3 + (int) (fraction * length)]);
            Arrays.sort(values, 3, 3 + length);
            assertThat(values).isEqualTo(sorted);
        }
    }

    @Test
    void valuesThatAreNotFiniteEndTheSearch() {
        float infinite = Float.POSITIVE_INFINITY;
        assertThat(Statistics.quantile(new float[] {infinite, 1, infinite, infinite}, 0, 4, 0.5))
                .isInfinite();
        assertThat(Statistics.quantile(new float[] {Float.NaN, Float.NaN, Float.NaN}, 0, 3, 0.5))
                .isNaN();
    }
}
