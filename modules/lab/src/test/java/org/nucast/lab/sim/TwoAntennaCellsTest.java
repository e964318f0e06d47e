package org.nucast.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.constellation.Cells;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.channel.Antennas;
import org.nucast.dsp.channel.Antennas.Gain;
import org.nucast.lab.internal.sim.AntennaCapacity;
import org.nucast.modem.Mimo;

/** The modem's detectors on QPSK, against closed forms. */
class TwoAntennaCellsTest {
    private static final int CELLS = 600_002;
    private static final double SNR_DB = 6;
    private static final double SNR = Decibels.toPower(SNR_DB);
    private static final float LEVEL = (float) Math.sqrt(0.5);

    /** @param honesty the mean of a cell's squared error times its weight */
    private record Outcome(double ber, double meanWeight, double honesty) {}

    /** Alamouti's pairs are maximum-ratio combining, with the power shared between two antennas. */
    @ParameterizedTest
    @CsvSource({"NONE, 2", "DIVERSITY, 1", "DIVERSITY, 2"})
    void combiningOnRayleighGivesTheErrorRateOfTheory(Mimo mimo, int receiving) {
        Outcome outcome = send(mimo, Antennas.of(mimo.antennas(), receiving), CellChannel.RAYLEIGH);

        double theory = diversity(mimo.antennas() * receiving, SNR / 2 / mimo.antennas());
        assertThat(outcome.ber()).isCloseTo(theory, withinPercentage(3));
        assertThat(outcome.honesty()).isCloseTo(1, within(0.01));
    }

    /** Two correlated branches are two independent ones with the eigenvalues 1 ± ρ for powers. */
    @Test
    void correlationCostsWhatTheorySays() {
        double rho = 0.8;
        Outcome outcome = send(Mimo.NONE, Antennas.of(1, 2).withCorrelation(rho), CellChannel.RAYLEIGH);

        double strong = (1 + rho) * diversity(1, (1 + rho) * SNR / 2);
        double weak = (1 - rho) * diversity(1, (1 - rho) * SNR / 2);
        assertThat(outcome.ber()).isCloseTo((strong - weak) / (2 * rho), withinPercentage(2));
    }

    @Test
    void fixedBranchesAddTheirRatios() {
        List<Gain> uneven = List.of(new Gain(0, 1), new Gain(-2, 0));
        Outcome combined = send(Mimo.NONE, Antennas.of(1, 2).withPaths(uneven), CellChannel.AWGN);
        Outcome paired = send(Mimo.DIVERSITY, Antennas.of(2, 1).withPaths(uneven), CellChannel.AWGN);

        assertThat(combined.meanWeight()).isCloseTo(1.25 * SNR, withinPercentage(0.1));
        assertThat(paired.meanWeight()).isCloseTo(SNR, withinPercentage(0.1));
        assertThat(List.of(combined, paired)).allMatch(outcome -> Math.abs(outcome.honesty() - 1) < 0.01);
    }

    /** Each layer's ratio is 1 / [(I + snr H*H)^-1] - 1. */
    @ParameterizedTest
    @CsvSource({"6, 90", "6, 0", "15, 30"})
    void twoLayersHaveTheRatioOfTheLeastSquaredError(double xpdDb, double degrees) {
        Outcome outcome = send(Mimo.MULTIPLEX, Antennas.of(2, 2).crossPolar(xpdDb, degrees), CellChannel.AWGN);

        double leak = Decibels.toPower(-xpdDb / 2);
        double overlap = 2 * leak * Math.cos(Math.toRadians(degrees)) / (1 + leak * leak);
        assertThat(outcome.meanWeight()).isCloseTo(SNR - Math.pow(SNR * overlap, 2) / (1 + SNR), withinPercentage(0.1));
        assertThat(outcome.honesty()).isCloseTo(1, within(0.01));
    }

    @Test
    void twoLayersKeepHonestWeightsInFading() {
        assertThat(send(Mimo.MULTIPLEX, Antennas.of(2, 2).withCorrelation(0.5), 1)
                        .honesty())
                .isCloseTo(1, within(0.01));
    }

    @Test
    void theCapacityIsThatOfTheory() {
        assertThat(new AntennaCapacity(Antennas.of(2, 2), CellChannel.AWGN).snrDbFor(8))
                .isCloseTo(Decibels.of(15), within(0.001));
        assertThat(new AntennaCapacity(Antennas.of(1, 2), CellChannel.AWGN).snrDbFor(4))
                .isCloseTo(Decibels.of(7.5), within(0.001));
        // At an SNR of 1, two Rayleigh branches carry the mean of ln(1 + x) over x exp(-x), which is one nat.
        assertThat(new AntennaCapacity(Antennas.of(1, 2), CellChannel.RAYLEIGH).snrDbFor(1 / Math.log(2)))
                .isCloseTo(0, within(0.05));
    }

    /** The BER of antipodal bits over so many Rayleigh branches, each with that mean Eb/N0. */
    private static double diversity(int branches, double perBranch) {
        double p = (1 - Math.sqrt(perBranch / (1 + perBranch))) / 2;
        double sum = 0;
        double term = 1;
        for (int k = 0; k < branches; k++) {
            sum += term;
            term *= (1 - p) * (branches + k) / (k + 1);
        }
        return Math.pow(p, branches) * sum;
    }

    private static Outcome send(Mimo mimo, Antennas antennas, double riceFactor) {
        Cells sent = new Cells(CELLS);
        SplittableRandom random = new SplittableRandom(1);
        for (int n = 0; n < CELLS; n++) {
            sent.i()[n] = random.nextBoolean() ? LEVEL : -LEVEL;
            sent.q()[n] = random.nextBoolean() ? LEVEL : -LEVEL;
        }
        Cells cells = new Cells(CELLS);
        sent.copyTo(0, cells, 0, CELLS);
        new CellChannel(SNR_DB, riceFactor, antennas, 2).apply(cells, CELLS, mimo);
        double errors = 0;
        double weights = 0;
        double weighted = 0;
        for (int n = 0; n < CELLS; n++) {
            errors += (cells.i()[n] * sent.i()[n] < 0 ? 1 : 0) + (cells.q()[n] * sent.q()[n] < 0 ? 1 : 0);
            weights += cells.weight()[n];
            weighted +=
                    cells.weight()[n] * Math.pow(Math.hypot(cells.i()[n] - sent.i()[n], cells.q()[n] - sent.q()[n]), 2);
        }
        return new Outcome(errors / (2 * CELLS), weights / CELLS, weighted / CELLS);
    }
}
