package org.nucast.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Detection;
import org.nucast.shaping.biased.ErrorRates;
import org.nucast.shaping.biased.Objective;

class BiasedSourceSimulationTest {
    private static Tally run(Simulation simulation, double snrDb, int units) {
        Tally tally = new Tally();
        for (int unit = 0; unit < units; unit++) {
            simulation.run(new CellChannel(snrDb, CellChannel.AWGN, unit), new SplittableRandom(~unit), tally);
        }
        return tally;
    }

    @ParameterizedTest
    @CsvSource({"0.9, MAP", "0.9, ML", "0.5, MAP", "0.2, MAP"})
    void uncodedCountsAgreeWithIntegration(double p0, Detection rule) {
        Constellation points = Constellation.qam(16).withBitBias(p0);
        Tally tally = run(new UncodedSimulation(points, rule), 10, 6);
        ErrorRates exact = new ErrorRates(points, rule);
        assertThat(tally.ber().rate() / exact.exact(Objective.BER, 10)).isCloseTo(1, within(0.02));
        assertThat(tally.rate(Measure.SER).rate() / exact.exact(Objective.SER, 10))
                .isCloseTo(1, within(0.02));
    }

    @Test
    void tandemCarriesAboutOneBitInACell() {
        assertThat(new TandemSimulation(0.9, 800).bitsPerCell(0)).isCloseTo(0.5 / 0.49255, within(1e-9));
    }

    @Test
    void tandemIsCleanWithoutNoise() {
        Tally tally = run(new TandemSimulation(0.9, 5000), 20, 1);
        assertThat(tally.ber().trials()).isEqualTo(200_000);
        assertThat(tally.ber().errors()).isZero();
    }

    /** Moore's table 5.2 gives runs of 4 bits in 0.02% of blocks of 12 at 5 dB, and runs in 0.35% of 100 at 3 dB. */
    @ParameterizedTest
    @CsvSource({"12, 5, 0.0002, 30", "100, 3, 0.0035, 60"})
    void corruptedRunsAreAsCommonAsMooreFound(int blockBits, double snrDb, double occurrence, int units) {
        TandemSimulation tandem = new TandemSimulation(0.9, blockBits);
        Map<String, Double> details = tandem.details(snrDb, run(tandem, snrDb, units));
        assertThat(details.get("run_occurrence") / occurrence).isBetween(0.7, 1.3);
        assertThat(details.get("mean_run_bits")).isBetween(4.0, 4 + blockBits / 8.0);
    }

    @Test
    void aTandemBlockHoldsWholeWords() {
        assertThatThrownBy(() -> new TandemSimulation(0.9, 10)).hasMessageContaining("multiple of 4");
    }
}
