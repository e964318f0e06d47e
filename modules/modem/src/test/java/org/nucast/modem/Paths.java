package org.nucast.modem;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.internal.Channels;

/** What an antenna hears of a transmission, worked out here and not by the product's model of two antennas. */
final class Paths {
    private Paths() {}

    /** The sum of the transmitter's channels, each times a gain of two parts and with a delay in samples. */
    static float[] mix(float[] sent, int channels, double[]... paths) {
        int count = sent.length / 2 / channels;
        float[] heard = new float[2 * count];
        for (double[] path : paths) {
            int delay = (int) path[3];
            for (int n = delay; n < count; n++) {
                int at = 2 * (channels * (n - delay) + (int) path[0]);
                heard[2 * n] += (float) (path[1] * sent[at] - path[2] * sent[at + 1]);
                heard[2 * n + 1] += (float) (path[1] * sent[at + 1] + path[2] * sent[at]);
            }
        }
        return heard;
    }

    static double[] path(int from, double re, double im, int delay) {
        return new double[] {from, re, im, delay};
    }

    static float[] through(ChannelSettings.Builder settings, float[] samples) throws IOException {
        FloatBuffer out = FloatBuffer.allocate(samples.length + (1 << 22));
        try (Channel channel =
                new Channel(settings.build(), (iq, offset, count) -> out.put(iq, 2 * offset, 2 * count))) {
            channel.write(samples, 0, samples.length / 2);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** Two antennas of one radio. */
    static void receive(Trial trial, float[] first, float[] second) throws IOException {
        int count = Math.min(first.length, second.length) / 2;
        float[] both = new float[4 * count];
        Channels.merge(first, 0, count, 0, both, 0);
        Channels.merge(second, 0, count, 1, both, 0);
        try (Receiver receiver = trial.receiver) {
            receiver.write(both, 0, 2 * count);
        }
    }
}
