package org.nucast.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nucast.dsp.Signals.merDb;
import static org.nucast.dsp.Signals.slice;
import static org.nucast.dsp.Signals.tones;
import static org.nucast.dsp.channel.ChannelTest.through;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;

/** Frequency steps, a hunting gain, clipping and recurring drops. */
class RadioFaultsTest {
    private static ChannelSettings.Builder settings() {
        return ChannelSettings.builder(1e6);
    }

    @Test
    void frequencyStepsAddUpAndKeepThePhase() throws IOException {
        float[] out = through(settings().frequencyStep(5003, 1e3).frequencyStep(9003, -3e3), tones(12_003, 0));
        assertThat(slice(out, 0, 5003)).isEqualTo(tones(5003, 0));
        assertThat(merDb(slice(out, 5003, 9003), tones(4000, 1e-3), 0)).isGreaterThan(100);
        assertThat(merDb(slice(out, 9003, 12_003), tones(3000, -2e-3), 0)).isGreaterThan(100);
    }

    @Test
    void theGainIsATrapeziumInDecibels() throws IOException {
        float[] out = through(settings().gainRamp(6, 100, 1000), tones(4000, 0));
        int start = IntStream.range(0, 1000)
                .filter(n -> out[2 * n] == 1 && out[2 * n + 2] > 1)
                .findFirst()
                .orElseThrow();
        for (int n = 0; n < 3000; n++) {
            double expected = 0.06 * Math.clamp(Math.min(n % 1000, 600 - n % 1000), 0, 100);
            assertThat(2 * Decibels.of(out[2 * (start + n)])).isCloseTo(expected, within(1e-4));
        }
    }

    @Test
    void clippingCutsAGaussiansTailsWhateverTheGain() throws IOException {
        float[] in = new float[2 * 60_000];
        new GaussianNoise(1).fill(in, 0, in.length, 0.1);
        // 3.01 dB above the RMS is two standard deviations of I or Q.
        float[] out = through(settings().clip(3.0103).gain(20), in);
        double limit =
                IntStream.range(0, out.length).mapToDouble(i -> out[i]).max().orElseThrow();
        long clipped = IntStream.range(0, out.length)
                .filter(i -> Math.abs(out[i]) >= limit)
                .count();
        assertThat(limit).isCloseTo(2, within(0.015));
        assertThat((double) clipped / out.length).isCloseTo(0.0455, within(0.002));
    }

    @Test
    void dropsComeOnceAPeriodAtIrregularInstants() throws IOException {
        int[] kept = kept(settings().drops(4, 300), 60_000);
        List<Integer> gaps = IntStream.range(1, kept.length)
                .filter(n -> kept[n] != kept[n - 1] + 1)
                .boxed()
                .toList();
        assertThat(gaps).hasSizeBetween(199, 201).allMatch(n -> kept[n] - kept[n - 1] == 5);
        assertThat(IntStream.range(1, gaps.size())
                        .map(g -> kept[gaps.get(g)] - kept[gaps.get(g - 1)])
                        .distinct())
                .hasSizeGreaterThan(100)
                .allMatch(apart -> apart > 150 && apart < 450);
    }

    @Test
    void singleAndRecurringDropsCountTheSameSamples() throws IOException {
        int[] expected = IntStream.of(kept(settings().drops(40, 100), 2000))
                .filter(n -> n < 530 || n >= 777)
                .toArray();
        assertThat(kept(settings().drops(40, 100).drop(530, 247), 2000)).isEqualTo(expected);
    }

    @Test
    void aStreamShorterThanThePeriodMeetsItsShare() throws IOException {
        float[] in = tones(250, 0);
        int dropped = 0;
        int struck = 0;
        Set<Float> firstGains = new HashSet<>();
        for (int seed = 0; seed < 200; seed++) {
            dropped += through(settings().seed(seed).drops(1, 1000), in).length < in.length ? 1 : 0;
            struck += merDb(through(settings().seed(seed).impulses(30, 1, 0, 1000), in), in, 0) < 100 ? 1 : 0;
            firstGains.add(through(settings().seed(seed).gainRamp(20, 0, 1000), in)[0]);
        }
        assertThat(dropped).isBetween(32, 68);
        assertThat(struck).isBetween(32, 68);
        assertThat(firstGains).containsOnly(1f, 10f);
    }

    /** The numbers of the samples that get through. */
    private static int[] kept(ChannelSettings.Builder settings, int samples) throws IOException {
        float[] numbered = new float[2 * samples];
        for (int n = 0; n < samples; n++) {
            numbered[2 * n] = n;
        }
        float[] out = through(settings, numbered);
        return IntStream.range(0, out.length / 2).map(n -> (int) out[2 * n]).toArray();
    }
}
