package org.nucast.lab.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.nucast.constellation.Demapping;
import org.nucast.dsp.Decibels;
import org.nucast.lab.sim.Measure;
import org.nucast.lab.sim.Tally;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.shaping.Fading;

class CodedSweepTest {
    private static final Link TURBO = Link.builder().constellation("qpsk").build();
    private static final DecoderSettings EIGHT_ITERATIONS = new DecoderSettings(Demapping.EXACT, 8);

    @AutoClose
    private final Engine engine = Engine.local(2);

    private final Laboratory laboratory = new Laboratory(engine);

    @Test
    void turboBlockErrorRatesAreThoseOfAff3ct() throws IOException {
        List<Point> points = laboratory
                .with(new StopRule(300, 0, Long.MAX_VALUE, Double.POSITIVE_INFINITY))
                .sweep(contender(TURBO), SnrGrid.parse(SnrUnit.EB_N0, "1.2,1.6"))
                .points();

        // The curve falls by a factor of 1.4 in 0.05 dB.
        assertThat(points.get(0).tally().ber().blockRate()).isBetween(1.0e-1 / 1.4, 1.0e-1 * 1.4);
        assertThat(points.get(1).tally().ber().blockRate()).isBetween(7.5e-3 / 1.4, 7.5e-3 * 1.4);
    }

    @Test
    void eachStageLeavesFewerErrorsThanTheOneBefore() throws IOException {
        Tally tally = laboratory
                .with(new StopRule(1000, 0, Long.MAX_VALUE, Double.POSITIVE_INFINITY))
                .sweep(contender(TURBO), SnrGrid.parse(SnrUnit.ES_N0, "1"))
                .points()
                .getFirst()
                .tally();

        double theory = Erf.erfc(Math.sqrt(Decibels.toPower(1) / 2)) / 2;
        assertThat(tally.rate(Measure.CHANNEL_BER).rate()).isCloseTo(theory, withinPercentage(1));
        assertThat(tally.ber().rate()).isLessThan(theory / 4);
        assertThat(tally.rate(Measure.RS_BER).rate())
                .isPositive()
                .isLessThan(tally.ber().rate());
        assertThat(tally.rate(Measure.PER).rate()).isStrictlyBetween(0.0, 1.0);
        assertThat(tally.meanIterations()).isStrictlyBetween(3.0, 8.0);
    }

    @Test
    void dvbtReachesQefWhereTheStandardSays() throws IOException {
        Link link = Link.builder().mode(Mode.DVBT).constellation("qpsk").build();

        Curve curve = laboratory.search(contender(link));

        // EN 300 744 table A.1.
        assertThat(curve.thresholdDb(SnrUnit.C_N)).isCloseTo(3.5, within(0.2));
        assertThat(curve.limits().shannonDb()).isCloseTo(0, within(0.001));
        assertThat(curve.limits().bicmDb()).isCloseTo(0.187, within(0.002));
    }

    private static Contender contender(Link link) {
        return Contender.of(new Scenario(Scheme.coded(link, EIGHT_ITERATIONS), Fading.NONE));
    }
}
