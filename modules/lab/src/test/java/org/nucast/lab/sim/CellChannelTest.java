package org.nucast.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Cells;
import org.nucast.dsp.Decibels;

class CellChannelTest {
    private static final int CELLS = 4096;
    private static final float QPSK_LEVEL = (float) Math.sqrt(0.5);

    @Test
    void noiseIsRightInItsTailsAtOneErrorInTenMillion() {
        double deviationsForOneInTenMillion = 5.199_337_6;
        double snrDb = 2 * Decibels.of(deviationsForOneInTenMillion);

        ErrorCount count = qpskErrors(new CellChannel(snrDb, CellChannel.AWGN, 1), 1_500_000_000L);

        // 150 errors are due, with a standard deviation of 8 %. Noise 1 % too weak would give 24 % fewer.
        assertThat(count.rate()).isCloseTo(1e-7, withinPercentage(20));
    }

    @ParameterizedTest
    @ValueSource(doubles = {CellChannel.RAYLEIGH, 1, 10})
    void fadingGivesTheErrorRateOfTheory(double riceFactor) {
        double snrDb = 9;
        double perBit = Decibels.toPower(snrDb) / 2;
        // Craig's form of the Q function, averaged by the moment generating function of the Rice distribution.
        double theory = new SimpsonIntegrator()
                        .integrate(
                                10_000,
                                angle -> {
                                    double k = (1 + riceFactor) * Math.pow(Math.sin(angle), 2);
                                    return k / (k + perBit) * Math.exp(-riceFactor * perBit / (k + perBit));
                                },
                                0,
                                Math.PI / 2)
                / Math.PI;

        ErrorCount count = qpskErrors(new CellChannel(snrDb, riceFactor, 2), 8_000_000);

        assertThat(count.rate()).isCloseTo(theory, withinPercentage(1.5));
    }

    @Test
    void aWeightIsOneOverTheNoiseVarianceOfItsCell() {
        Cells cells = new Cells(200_000);
        new CellChannel(10, CellChannel.RAYLEIGH, 3).apply(cells, cells.capacity());

        double weights = 0;
        double weightedNoise = 0;
        for (int n = 0; n < cells.capacity(); n++) {
            weights += cells.weight()[n];
            weightedNoise += cells.weight()[n] * (cells.i()[n] * cells.i()[n] + cells.q()[n] * cells.q()[n]);
        }
        assertThat(weights / cells.capacity()).isCloseTo(10, withinPercentage(1));
        assertThat(weightedNoise / cells.capacity()).isCloseTo(1, withinPercentage(1));
    }

    private static ErrorCount qpskErrors(CellChannel channel, long bits) {
        Cells cells = new Cells(CELLS);
        ErrorCount count = new ErrorCount();
        while (count.trials() < bits) {
            Arrays.fill(cells.i(), QPSK_LEVEL);
            Arrays.fill(cells.q(), QPSK_LEVEL);
            channel.apply(cells, CELLS);
            count.addIndependent(2 * CELLS, negatives(cells.i()) + negatives(cells.q()));
        }
        return count;
    }

    private static int negatives(float[] values) {
        int count = 0;
        for (float value : values) {
            count += Float.floatToRawIntBits(value) >>> 31;
        }
        return count;
    }
}
