package org.nucast.dsp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;

class ChannelsTest {
    private static final int INSTANTS = 30_001;
    private static final RateConversion CONVERSION = new RateConversion(4, 3, 5, 0.3);

    private static float[] noise(int seed) {
        float[] iq = new float[2 * INSTANTS];
        new GaussianNoise(seed).add(iq, 0, iq.length, 1);
        return iq;
    }

    private static float[] both(float[] first, float[] second) {
        float[] both = new float[2 * first.length];
        for (int n = 0; n < first.length; n++) {
            both[n / 2 * 4 + n % 2] = first[n];
            both[n / 2 * 4 + 2 + n % 2] = second[n];
        }
        return both;
    }

    private static float[] written(int channels, float[] iq) throws IOException {
        FloatBuffer out = FloatBuffer.allocate(2 * iq.length);
        int[] closes = {0};
        SampleSink end = new SampleSink() {
            @Override
            public void write(float[] samples, int offset, int count) {
                out.put(samples, 2 * offset, 2 * count);
            }

            @Override
            public void close() {
                closes[0]++;
            }
        };
        try (SampleSink sink = Channels.eachInto(channels, CONVERSION::to, end)) {
            sink.write(iq, 0, 14);
            sink.write(iq, 14, iq.length / 2 - 14);
        }
        assertThat(closes[0]).isOne();
        return Arrays.copyOf(out.array(), out.position());
    }

    private static float[] read(int channels, float[] iq) throws IOException {
        FloatBuffer in = FloatBuffer.wrap(iq);
        Random random = new Random(1);
        SampleSource stuttering = (samples, offset, count) -> {
            int got = Math.min(Math.min(count, in.remaining() / 2), 1000 * random.nextInt(4));
            in.get(samples, 2 * offset, 2 * got);
            return got == 0 && !in.hasRemaining() ? -1 : got;
        };
        SampleSource source = Channels.eachFrom(channels, CONVERSION::from, stuttering);
        float[] out = new float[iq.length];
        int done = 0;
        for (int got = 0; got >= 0; got = source.read(out, done, 778)) {
            done += got;
        }
        return Arrays.copyOf(out, 2 * done);
    }

    @Test
    void eachChannelIsWrittenAsIfAlone() throws IOException {
        assertThat(written(2, both(noise(1), noise(2)))).isEqualTo(both(written(1, noise(1)), written(1, noise(2))));
    }

    @Test
    void eachChannelIsReadAsIfAlone() throws IOException {
        assertThat(read(2, both(noise(1), noise(2))))
                .containsExactly(both(read(1, noise(1)), read(1, noise(2))), within(1e-4f));
    }
}
