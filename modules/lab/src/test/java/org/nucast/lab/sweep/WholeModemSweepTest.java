package org.nucast.lab.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.nucast.constellation.Detection;
import org.nucast.constellation.huffman.Correction;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.lab.sim.AirPath;
import org.nucast.lab.sim.ErrorCount;
import org.nucast.lab.sim.Measure;
import org.nucast.lab.sim.Tally;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.shaping.Fading;

class WholeModemSweepTest {
    private static final Link LINK = Link.builder().constellation("qam16").build();

    @AutoClose
    private final Engine engine = Engine.local(2);

    @Test
    void theModemLosesSomethingToIdealKnowledgeButLessThanATenthOfADecibel() throws IOException {
        Scheme ideal = Scheme.coded(LINK, DecoderSettings.DEFAULT);

        double real = closely(modem(channel().frequencyOffset(3000).clockOffset(20)), 6.2)
                .blockRate();

        assertThat(real)
                .isBetween(closely(ideal, 6.2).blockRate(), closely(ideal, 6.1).blockRate());
    }

    @Test
    void errorsFallIntoTheInnerCodesOwnBlocks() throws IOException {
        ErrorCount real = measure(modem(channel()), 6.4, 5_000_000).ber();
        ErrorCount ideal = measure(Scheme.coded(LINK, DecoderSettings.DEFAULT), 6.3, 5_000_000)
                .ber();

        // Blocks cut in the wrong place would each hold half a burst.
        assertThat(real.rate() / real.blockRate()).isCloseTo(ideal.rate() / ideal.blockRate(), withinPercentage(25));
    }

    @Test
    void aCleanChannelGivesNoErrors() throws IOException {
        Tally tally = measure(modem(channel()), 15, 1);

        assertThat(tally.ber().trials()).isGreaterThan(500_000);
        assertThat(tally.ber().errors() + tally.rate(Measure.PER).errors()).isZero();
        assertThat(tally.rate(Measure.CHANNEL_BER).rate()).isBetween(4e-3, 6e-3);
    }

    @Test
    void whatTheReceiverMissesCountsAgainstIt() throws IOException {
        Tally deaf = measure(modem(channel()), -15, 1);
        Tally interrupted = measure(modem(channel().drop(400_000, 30_000)), 15, 1);

        assertThat(deaf.ber().rate()).isEqualTo(0.5);
        assertThat(deaf.rate(Measure.PER).rate()).isOne();
        assertThat(interrupted.counts().get("packets_missing")).isPositive();
        assertThat(interrupted.rate(Measure.PER).rate()).isBetween(0.04, 0.6);
    }

    @Test
    void recurringImpairmentsReachAShortTransmission() throws IOException {
        Tally tally = measure(modem(channel().drops(30_000, 250_000)), 15, 1);

        assertThat(tally.rate(Measure.PER).rate()).isGreaterThan(0.04);
    }

    @Test
    void theFileModesLoseLessThanATenthOfADecibelToo() throws IOException {
        PointTable points = PointTable.of(LINK.constellation());
        Scheme biased = Scheme.uncoded(LINK.constellation().withBitBias(0.8), Detection.MAP);
        Scheme shaped = new Scheme.Shaped(new Scheme.Messages(points, 256, 1), Correction.NONE, 1);

        for (Scheme ideal : List.of(biased, shaped)) {
            assertThat(closely(ideal.over(air(channel())), 12).rate())
                    .isBetween(closely(ideal, 12.1).rate(), closely(ideal, 11.9).rate());
        }
    }

    private static ChannelSettings.Builder channel() {
        return ChannelSettings.builder(Link.sampleRate(Link.DEFAULT_BANDWIDTH_HZ));
    }

    private static Scheme modem(ChannelSettings.Builder channel) {
        return Scheme.coded(LINK, DecoderSettings.DEFAULT).over(air(channel));
    }

    private static AirPath air(ChannelSettings.Builder channel) {
        return new AirPath(LINK.fft(), LINK.guard(), channel.build(), 5);
    }

    /** Counts enough errors to place a curve within about 0.01 dB. */
    private ErrorCount closely(Scheme scheme, double snrDb) throws IOException {
        return measure(scheme, snrDb, new StopRule(Long.MAX_VALUE, 0, 10_000_000, Double.POSITIVE_INFINITY))
                .ber();
    }

    private Tally measure(Scheme scheme, double snrDb, long maxBits) throws IOException {
        return measure(scheme, snrDb, new StopRule(150, 0, maxBits, Double.POSITIVE_INFINITY));
    }

    private Tally measure(Scheme scheme, double snrDb, StopRule rule) throws IOException {
        return new Laboratory(engine)
                .with(rule)
                .sweep(Contender.of(new Scenario(scheme, Fading.NONE)), SnrGrid.parse(SnrUnit.ES_N0, "" + snrDb))
                .points()
                .getFirst()
                .tally();
    }
}
