package org.nucast.shaping.rings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.Decibels;

class RingDistributionTest {
    private static double shannon(double snrDb) {
        return Math.log1p(Decibels.toPower(snrDb)) / Math.log(2);
    }

    /** Abramowitz and Stegun, table 9.8; the last two lie on either side of the change of series. */
    @ParameterizedTest
    @CsvSource({"0, 1", "1, 0.4657596076", "10, 0.1278333372", "19.9999999999, 0.0897803119", "20, 0.0897803119"})
    void scaledBesselFunctionMatchesItsTable(double x, double value) {
        assertThat(RingChannel.scaledBesselI0(x)).isCloseTo(value, within(2e-10));
    }

    @Test
    void oneRingAtHighSnrCarriesWhatItsPhaseDoes() {
        RingChannel channel = new RingChannel(new RingLimits(50, 3));
        double nats = channel.sensitivities(List.of(channel.ring(1)), new double[] {1})[0];
        assertThat(nats).isCloseTo(Math.log(4 * Math.PI / Math.E * 1e5) / 2, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"-5, 9, 6", "6, 8, 6", "15, 2, 5", "26, 9.5, 11", "50, 9.5, 12"})
    void cuttingPlanesAgreeWithBlahutArimoto(double snrDb, double peakDb, int count) {
        RingDistribution rings = RingDistribution.byCuttingPlane(new RingLimits(snrDb, peakDb), count);
        assertThat(rings.bits()).isCloseTo(rings.bitsByBlahutArimoto(), within(1e-4));
        assertThat(rings.bits()).isLessThan(shannon(snrDb));
        assertThat(Arrays.stream(rings.probability()).sum()).isCloseTo(1, within(1e-7));
        assertThat(PowerLimit.power(rings.probability(), rings.radii())).isLessThan(1 + 1e-7);
    }

    @Test
    void closeRingsUnderALoosePeakReachShannon() {
        assertThat(RingDistribution.ofPaperAtLowSnr().bits()).isCloseTo(Math.log(5) / Math.log(2), within(1e-3));
    }

    @Test
    void chosenRadiiBeatEvenOnes() {
        RingLimits limits = new RingLimits(19, 9.5);
        RingDistribution chosen = RingDistribution.bySteepestAscent(limits, 7);
        assertThat(chosen.radii()).hasSizeLessThanOrEqualTo(7).isSorted();
        assertThat(StatUtils.max(chosen.radii())).isLessThanOrEqualTo(limits.peakRadius());
        assertThat(PowerLimit.power(chosen.probability(), chosen.radii())).isLessThan(1 + 1e-7);
        assertThat(chosen.bits())
                .isBetween(RingDistribution.byCuttingPlane(limits, 7).bits() + 0.1, shannon(19));
    }
}
