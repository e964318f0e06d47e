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
    void theModemLosesSomethingToIdealKnowledgeButLessThanHalfADecibel() throws IOException {
        Scheme ideal = Scheme.coded(LINK, DecoderSettings.DEFAULT);

        ErrorCount real = measure(modem(channel().frequencyOffset(3000).clockOffset(20)), 6.4, 5_000_000)
                .ber();

        ErrorCount same = measure(ideal, 6.4, 5_000_000).ber();
        assertThat(real.blockRate())
                .isBetween(
                        same.blockRate(), measure(ideal, 5.9, 5_000_000).ber().blockRate());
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
    void theFileModesLoseLessThanHalfADecibelToo() throws IOException {
        PointTable points = PointTable.of(LINK.constellation());
        Scheme biased = Scheme.uncoded(LINK.constellation().withBitBias(0.8), Detection.MAP);
        Scheme shaped = new Scheme.Shaped(new Scheme.Messages(points, 256, 1), Correction.NONE, 1);

        for (Scheme ideal : List.of(biased, shaped)) {
            assertThat(measure(ideal.over(air(channel())), 12, 1).ber().rate())
                    .isBetween(
                            measure(ideal, 12.1, 1).ber().rate(),
                            measure(ideal, 11.5, 1).ber().rate());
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

    private Tally measure(Scheme scheme, double snrDb, long maxBits) throws IOException {
        return new Laboratory(engine)
                .with(new StopRule(150, 0, maxBits, Double.POSITIVE_INFINITY))
                .sweep(Contender.of(new Scenario(scheme, Fading.NONE)), SnrGrid.parse(SnrUnit.ES_N0, "" + snrDb))
                .points()
                .getFirst()
                .tally();
    }
}
