package org.nucast.constellation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SymbolDetectorKernelTest {
    @ParameterizedTest
    @EnumSource(Detection.class)
    void vectorPathEqualsPlainTwin(Detection rule) {
        SymbolDetector detector = new SymbolDetector(Constellation.qam(64).withBitBias(0.8), rule);
        Random random = new Random(1);
        for (int count = 0; count <= 70; count++) {
            Cells cells = new Cells(count + 3);
            for (int n = 0; n < cells.capacity(); n++) {
                cells.i()[n] = n % 17 == 5 ? Float.NaN : (float) random.nextGaussian();
                cells.q()[n] = n % 19 == 7 ? 1e30f : (float) random.nextGaussian();
                cells.weight()[n] = n % 13 == 4 ? 0 : 30 * random.nextFloat();
            }
            int[] expected = new int[count + 3];
            int[] actual = new int[count + 3];
            detector.detectPlainly(cells, 3, count + 3, expected);
            detector.detect(cells, 3, count, actual);
            assertThat(actual).isEqualTo(expected);
        }
    }

    @Test
    void thePriorMovesTheThresholdOfTwoPoints() {
        Constellation bpsk = Constellation.of("bpsk", new double[] {1, -1}, new double[2]);
        float weight = 2;
        float threshold = (float) (-Math.log(9) / (4 * weight));
        Cells cells = new Cells(new float[] {0.01f, threshold + 0.01f, threshold - 0.01f}, new float[3], new float[] {
            weight, weight, weight
        });
        int[] points = new int[3];

        new SymbolDetector(bpsk.withBitBias(0.9), Detection.MAP).detect(cells, 3, points);
        assertThat(points).containsExactly(0, 0, 1);
        new SymbolDetector(bpsk.withBitBias(0.9), Detection.ML).detect(cells, 3, points);
        assertThat(points).containsExactly(0, 1, 1);
    }

    @ParameterizedTest
    @EnumSource(Detection.class)
    void anErasedCellGoesToTheMostProbablePoint(Detection rule) {
        Cells cells = new Cells(new float[] {1, Float.NaN}, new float[] {1, 0}, new float[] {0, 1});
        int[] points = new int[2];
        new SymbolDetector(Constellation.qam(16).withBitBias(0.2), rule).detect(cells, 2, points);
        assertThat(points).containsExactly(15, 15);
    }
}
