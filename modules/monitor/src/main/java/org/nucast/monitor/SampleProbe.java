package org.nucast.monitor;

import java.time.Duration;
import java.util.List;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.internal.Channels;

/** Counts the samples on their way to the receiver, and copies out a short run of them now and then. */
final class SampleProbe {
    static final int RUN_SAMPLES = 1 << 14;

    /** Longer than any source's buffer takes to fill. */
    private static final Duration SILENCE = Duration.ofSeconds(2);

    private volatile RateConversion band;
    private final int antennas;
    private final Shutter shutter = new Shutter();
    private final float[] filling;
    private int filled;
    private final float[] complete;
    private long samples;
    private long firstArrival;
    private long lastArrival;

    SampleProbe(RateConversion band, int antennas) {
        this.band = band;
        this.antennas = antennas;
        filling = new float[2 * antennas * RUN_SAMPLES];
        complete = new float[filling.length];
    }

    /** The samples' rate, and where the channel lies in them. */
    RateConversion band() {
        return band;
    }

    void moveTo(RateConversion other) {
        band = other;
    }

    synchronized void see(float[] iq, int offset, int count) {
        if (count <= 0) {
            return;
        }
        lastArrival = System.nanoTime();
        firstArrival = samples == 0 ? lastArrival : firstArrival;
        samples += count / antennas;
        if (filled > 0 || shutter.opens()) {
            int taken = Math.min(count, antennas * RUN_SAMPLES - filled);
            System.arraycopy(iq, 2 * offset, filling, 2 * filled, 2 * taken);
            filled = (filled + taken) % (antennas * RUN_SAMPLES);
            if (filled == 0) {
                System.arraycopy(filling, 0, complete, 0, complete.length);
            }
        }
    }

    /** A copy of each antenna's latest run, if there has been one. */
    synchronized List<float[]> runs() {
        if (samples < RUN_SAMPLES) {
            return List.of();
        }
        if (antennas == 1) {
            return List.of(complete.clone());
        }
        List<float[]> runs = List.of(new float[2 * RUN_SAMPLES], new float[2 * RUN_SAMPLES]);
        for (int antenna = 0; antenna < antennas; antenna++) {
            Channels.split(complete, 0, RUN_SAMPLES, antenna, runs.get(antenna), 0);
        }
        return runs;
    }

    synchronized boolean isFlowing() {
        return samples > 0 && System.nanoTime() - lastArrival < SILENCE.toNanos();
    }

    synchronized double signalSeconds() {
        return samples / band.endpointRate();
    }

    synchronized double elapsedSeconds() {
        return samples == 0 ? 0 : (System.nanoTime() - firstArrival) / 1e9;
    }
}
