package org.nucast.shaping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;

class CapacityTest {
    /** Table 4.1 of Karimian's thesis. It is captioned Rayleigh, but holds AWGN values, printed 2.86, 2.96 and 2.93. */
    @ParameterizedTest
    @CsvSource({"3, 5, 7, 2.870", "1.45, 3.69, 5.42, 2.971", "1.45, 3.69, 7, 2.908"})
    void reproducesTheThesisTable(double a1, double a2, double a3, double bicm) {
        Constellation set = Constellation.ofLevels("table", 1, a1, a2, a3);
        assertThat(Capacity.of(set, 9, Fading.NONE).bicm()).isCloseTo(bicm, within(6e-4));
    }

    @Test
    void qpskAtHalfRateNeedsTheKnownLimitOfBinarySignalling() {
        assertThat(Capacity.snrDbFor(Constellation.qam(4), 1, Fading.NONE)).hasValueCloseTo(0.187, within(1e-3));
        assertThat(Capacity.snrDbFor(Constellation.qam(4), 1, Fading.RAYLEIGH)).hasValueCloseTo(1.83, within(1e-2));
        assertThat(Capacity.snrDbFor(Constellation.qam(4), 2, Fading.NONE)).isEmpty();
    }

    @Test
    void shannonCapacityHasItsClosedForms() {
        Constellation qpsk = Constellation.qam(4);
        double gompertz = 0.596347362323194; // e E1(1)
        assertThat(Capacity.of(qpsk, 0, Fading.NONE).shannon()).isCloseTo(1, within(1e-12));
        assertThat(Capacity.of(qpsk, 0, Fading.RAYLEIGH).shannon()).isCloseTo(gompertz / Math.log(2), within(1e-5));
    }

    static Stream<Fading> channels() {
        return Stream.of(Fading.NONE, Fading.RAYLEIGH, Fading.rice(6));
    }

    @ParameterizedTest
    @MethodSource("channels")
    void agreesWithMonteCarlo(Fading fading) {
        Constellation set = Constellation.ofLevels("lopsided", 1, 2.2).rotated(0.3);
        int trials = 200_000;
        SplittableRandom random = new SplittableRandom(1);
        double[] means = new double[5];
        for (int trial = 0; trial < trials; trial++) {
            int sent = trial % 16;
            double[] likelihood = receive(set, sent, Decibels.toPower(8) * gain(fading, random), random);
            for (int n = 0; n < means.length; n++) {
                int mask = n == 4 ? 15 : 8 >> n;
                double posterior = mass(likelihood, sent, mask) / mass(likelihood, sent, 0);
                means[n] += (Integer.bitCount(mask) + Math.log(posterior) / Math.log(2)) / trials;
            }
        }
        Capacity capacity = Capacity.of(set, 8, fading);
        assertThat(capacity.cm()).isCloseTo(means[4], within(0.01));
        assertThat(capacity.bicm()).isCloseTo(means[0] + means[1] + means[2] + means[3], within(0.012));
        for (int bit = 0; bit < 4; bit++) {
            assertThat(capacity.bits().get(bit)).isCloseTo(means[bit], within(0.006));
        }
    }

    private static double gain(Fading fading, SplittableRandom random) {
        double scattered = 1 / (1 + Decibels.toPower(fading.riceFactorDb()));
        double re = Math.sqrt(1 - scattered) + Math.sqrt(scattered / 2) * random.nextGaussian();
        double im = Math.sqrt(scattered / 2) * random.nextGaussian();
        return re * re + im * im;
    }

    private static double[] receive(Constellation set, int sent, double snr, SplittableRandom random) {
        double i = set.i(sent) + random.nextGaussian() / Math.sqrt(2 * snr);
        double q = set.q(sent) + random.nextGaussian() / Math.sqrt(2 * snr);
        double[] likelihood = new double[set.size()];
        for (int n = 0; n < likelihood.length; n++) {
            likelihood[n] = Math.exp(-snr * (Math.pow(i - set.i(n), 2) + Math.pow(q - set.q(n), 2)));
        }
        return likelihood;
    }

    private static double mass(double[] likelihood, int sent, int agreeingBits) {
        double sum = 0;
        for (int n = 0; n < likelihood.length; n++) {
            sum += ((n ^ sent) & agreeingBits) == 0 ? likelihood[n] : 0;
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"-20", "10", "33"})
    void doesNotDependOnHowTheSetLiesOnTheGrid(double snrDb) {
        Capacity straight = Capacity.of(Constellation.qam(1024), snrDb, Fading.NONE);
        Capacity turned = Capacity.of(Constellation.qam(1024).rotated(0.4), snrDb, Fading.NONE);
        assertThat(turned.bicm()).isCloseTo(straight.bicm(), within(1e-5));
        assertThat(turned.cm()).isCloseTo(straight.cm(), within(1e-5));
    }

    @Test
    void saturatesAtTheEntropyOfTheSource() {
        Capacity biased = Capacity.of(Constellation.qam(16).withBitBias(0.9), 60, Fading.NONE);
        assertThat(biased.bicm()).isCloseTo(4 * 0.468996, within(1e-5));
        Constellation varying = Constellation.of(
                "varying", List.of("0", "10", "11"), new double[] {0, 1, -1}, new double[] {0, 0, 0}, null);
        Capacity capacity = Capacity.of(varying, 40, Fading.NONE);
        assertThat(capacity.usable()).isCloseTo(1.5, within(1e-5));
        assertThat(capacity.bicm()).isNaN();
    }

    @Test
    void scoresAgainstShannonAndUniformQam() {
        Score uniform = Score.of(Constellation.qam(64), 9, Fading.NONE);
        assertThat(uniform.gainDb()).isCloseTo(0, within(1e-3));
        assertThat(uniform.shortfallDb()).isCloseTo(9 - Decibels.of(Math.pow(2, 2.870) - 1), within(1e-3));
        Score shaped = Score.of(Constellation.ofLevels("thesis", 1, 1.45, 3.69, 5.42), 9, Fading.NONE);
        assertThat(Capacity.of(shaped.uniform(), 9 + shaped.gainDb(), Fading.NONE)
                        .bicm())
                .isCloseTo(2.971, within(6e-4));
        assertThat(Score.of(Constellation.qam(16), 40, Fading.NONE).gainDb()).isNaN();
    }

    @Test
    void measuresPeakPowerAndCondensedPoints() {
        assertThat(Geometry.paprDb(Constellation.qam(64))).isCloseTo(Decibels.of(98.0 / 42), within(1e-9));
        assertThat(Geometry.positions(Constellation.qam(4096))).hasSize(4096);
        Constellation condensed = Constellation.ofLevels("condensed", 1, 1.001, 3, 5);
        List<List<Integer>> positions = Geometry.positions(condensed);
        assertThat(positions).hasSize(36);
        assertThat(positions.stream().map(group -> Geometry.sharedLabel(condensed, group)))
                .contains("000000", "0011xx");
    }

    @Test
    void refusesWhatItCannotMeasure() {
        assertThatThrownBy(() -> Capacity.of(Constellation.qam(4), Double.NaN, Fading.NONE))
                .isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> Fading.rice(31)).isInstanceOf(InvalidInputException.class);
    }
}
