package org.nucast.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.io.zmq.ZmqEndpoint;

/** The test's own ends of a flowgraph: it sends to one port and listens at another. */
record Exchange(int up, int down) {
    static final double RATE = 32e6 / 7;

    static Exchange onFreePorts() throws IOException {
        int up = Outside.freePort();
        int down = Outside.freePort();
        return up == down ? onFreePorts() : new Exchange(up, down);
    }

    /** Noise at the transmitter's level. */
    static float[] signal(int samples, long seed) {
        float[] iq = new float[2 * samples];
        new GaussianNoise(seed).fill(iq, 0, iq.length, 0.2 / Math.sqrt(2));
        return iq;
    }

    /** Takes a name without its address, such as {@code push?tags}. */
    String sinkName(String roleAndOptions) {
        return name(roleAndOptions, up);
    }

    String sourceName(String roleAndOptions) {
        return name(roleAndOptions, down);
    }

    SampleSink openSink(String roleAndOptions) throws IOException {
        return ZmqEndpoint.parse(sinkName(roleAndOptions)).openSink(RATE);
    }

    SampleSource openSource(String roleAndOptions) throws IOException {
        return ZmqEndpoint.parse(sourceName(roleAndOptions)).openSource();
    }

    /** Opens a sink, sends and closes it, while reading as many samples back. */
    float[] roundTrip(String sender, float[] iq, SampleSource source) throws Exception {
        Future<?> sending = inBackground(() -> {
            try (SampleSink sink = openSink(sender)) {
                sink.write(iq, 0, iq.length / 2);
            }
            return iq;
        });
        float[] received = read(source, iq.length / 2);
        sending.get();
        return received;
    }

    static float[] read(SampleSource source, int samples) throws IOException {
        float[] iq = new float[2 * samples];
        for (int got = 0; got < samples; ) {
            got += source.read(iq, got, samples - got);
        }
        return iq;
    }

    static Future<?> inBackground(Callable<?> work) {
        FutureTask<?> task = new FutureTask<>(work);
        Thread.ofPlatform().daemon().start(task);
        return task;
    }

    private static String name(String roleAndOptions, int port) {
        return roleAndOptions.replaceFirst("^\\w+", "zmq-$0://127.0.0.1:" + port);
    }
}
