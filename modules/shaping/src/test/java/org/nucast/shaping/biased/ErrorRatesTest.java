package org.nucast.shaping.biased;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Detection;
import org.nucast.dsp.Decibels;

class ErrorRatesTest {
    private static double q(double x) {
        return Erf.erfc(x / Math.sqrt(2)) / 2;
    }

    @ParameterizedTest
    @ValueSource(doubles = {-10, 5, 14, 22, 28})
    void grayQam16MatchesItsClosedForms(double snrDb) {
        double x = Math.sqrt(Decibels.toPower(snrDb) / 5);
        double axis = 1.5 * q(x);
        ErrorRates rates = new ErrorRates(Constellation.qam(16), Detection.ML);
        assertThat(rates.exact(Objective.SER, snrDb)).isCloseTo(axis * (2 - axis), withinPercentage(1e-4));
        assertThat(rates.exact(Objective.BER, snrDb))
                .isCloseTo((3 * q(x) + 2 * q(3 * x) - q(5 * x)) / 4, withinPercentage(1e-4));
    }

    /** At -10 dB the rare point lies outside its own region. */
    @ParameterizedTest
    @ValueSource(doubles = {-10, 0, 8})
    void twoBiasedPointsMatchTheirClosedForm(double snrDb) {
        Constellation bpsk = Constellation.of("bpsk", new double[] {1, -1}, new double[2]);
        double x = Math.sqrt(2 * Decibels.toPower(snrDb));
        double shift = Math.log(9) / (2 * x);
        ErrorRates map = new ErrorRates(bpsk.withBitBias(0.9), Detection.MAP);
        double expected = 0.9 * q(x + shift) + 0.1 * q(x - shift);
        assertThat(map.exact(Objective.BER, snrDb)).isCloseTo(expected, withinPercentage(1e-4));
        assertThat(map.unionBound(Objective.SER, snrDb)).isCloseTo(expected, withinPercentage(1e-4));
        assertThat(new ErrorRates(bpsk.withBitBias(0.9), Detection.ML).exact(Objective.SER, snrDb))
                .isCloseTo(q(x), withinPercentage(1e-4));
    }

    /** The expected figures come from summing the densities on a fine grid, in another program. */
    @ParameterizedTest
    @CsvSource({
        "takahara-gray-qam16, 6.94, 5.78",
        "takahara-m1-qam16, 6.03, 5.14",
        "takahara-gray-qam64, 10.61, 9.05",
        "takahara-m1-qam64, 7.15, 6.00",
        "moore-po4, 2.21, 1.68",
        "moore-po16, 3.76, 2.88",
        "moore-po64, 5.74, 4.57",
        "moore-po256, 8.64, 7.52"
    })
    void thePapersSetsHaveTheirPublishedGains(String name, double forSer, double forBer) {
        assertThat(Papers.needs(Papers.set(name), Objective.SER)).isCloseTo(forSer, within(0.01));
        assertThat(Papers.needs(Papers.set(name), Objective.BER)).isCloseTo(forBer, within(0.01));
    }

    @Property(seed = "1", tries = 60)
    void theBoundsEncloseTheExactRates(
            @ForAll long seed, @ForAll @IntRange(min = -10, max = 25) int snrDb, @ForAll Detection rule) {
        Random random = new Random(seed);
        Constellation set = Constellation.of(
                        "random",
                        random.doubles(16, -1, 1).toArray(),
                        random.doubles(16, -1, 1).toArray())
                .withBitBias(random.nextDouble(0.05, 0.95));
        ErrorRates rates = new ErrorRates(set, rule);
        for (Objective rate : Objective.values()) {
            double exact = rates.exact(rate, snrDb);
            Bounds tight = rates.tightBounds(rate, snrDb);
            assertThat(tight.lower()).isLessThan(exact * 1.00001);
            assertThat(tight.upper()).isGreaterThan(exact * 0.99999);
            assertThat(rates.unionBound(rate, snrDb)).isGreaterThan(exact * 0.99999);
        }
    }

    @ParameterizedTest
    @EnumSource(Objective.class)
    void theTightBoundsAreTightWhereTheUnionBoundIsNot(Objective rate) {
        ErrorRates rates = new ErrorRates(Papers.set("takahara-gray-qam64"), Detection.MAP);
        Bounds tight = rates.tightBounds(rate, 12);
        assertThat(tight.upper() / tight.lower()).isBetween(1.0, 1.005);
        assertThat(rates.unionBound(rate, 12) / tight.upper()).isGreaterThan(1.1);
    }

    @Test
    void pointsThatCoincideLeaveAFloor() {
        Constellation doubled = Constellation.of("doubled", new double[] {1, 1, -1, -1}, new double[4]);
        ErrorRates rates = new ErrorRates(doubled, Detection.MAP);
        assertThat(rates.exact(Objective.SER, 40)).isCloseTo(0.5, within(1e-12));
        assertThat(rates.exact(Objective.BER, 40)).isCloseTo(0.25, within(1e-12));
        assertThat(rates.pointsNeverDecided(40)).isEqualTo(2);
        assertThat(rates.snrDbFor(Objective.SER, 1e-3)).isEmpty();
    }

    @Test
    void labelsOfVaryingLengthHaveOnlyAnSer() {
        Constellation tree =
                Constellation.of("tree", List.of("0", "10", "11"), new double[] {0, 1, -1}, new double[3], null);
        ErrorRates rates = new ErrorRates(tree, Detection.ML);
        assertThat(rates.exact(Objective.SER, 10)).isCloseTo(1.5 * q(Math.sqrt(10)), withinPercentage(1e-4));
        assertThatThrownBy(() -> rates.exact(Objective.BER, 10)).hasMessageContaining("varying length");
    }

    @Test
    void theGradientOfTheSerMatchesADifference() {
        Layout layout = Layout.of(Papers.set("moore-po16"));
        double[] towardsI = new double[16];
        DecisionRegions here = new DecisionRegions(layout, 0.4, Detection.MAP);
        here.addSerGradient(towardsI, new double[16]);
        for (int point = 0; point < 16; point++) {
            Layout moved = layout.copy();
            moved.i()[point] += 1e-6;
            double slope = (new DecisionRegions(moved, 0.4, Detection.MAP).ser() - here.ser()) / 1e-6;
            assertThat(towardsI[point]).isCloseTo(slope, within(1e-6));
        }
    }
}
