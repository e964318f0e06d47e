package org.nucast.monitor;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.RateConversion;

/** Counts the samples on their way to the receiver, and copies out a short run of them now and then. */
final class SampleProbe {
    static final int RUN_SAMPLES = 1 << 14;

    /** Longer than any source's buffer takes to fill. */
    private static final Duration SILENCE = Duration.ofSeconds(2);

    private final RateConversion band;
    private final Shutter shutter = new Shutter();
    private final float[] filling = new float[2 * RUN_SAMPLES];
    private int filled;
    private final float[] complete = new float[2 * RUN_SAMPLES];
    private long samples;
    private long firstArrival;
    private long lastArrival;

    SampleProbe(RateConversion band) {
        this.band = band;
    }

    /** The samples' rate, and where the channel lies in them. */
    RateConversion band() {
        return band;
    }

    synchronized void see(float[] iq, int offset, int count) {
        if (count <= 0) {
            return;
        }
        lastArrival = System.nanoTime();
        firstArrival = samples == 0 ? lastArrival : firstArrival;
        samples += count;
        if (filled > 0 || shutter.opens()) {
            int taken = Math.min(count, RUN_SAMPLES - filled);
            System.arraycopy(iq, 2 * offset, filling, 2 * filled, 2 * taken);
            filled = (filled + taken) % RUN_SAMPLES;
            if (filled == 0) {
                System.arraycopy(filling, 0, complete, 0, complete.length);
            }
        }
    }

    /** A copy of the latest run, if there has been one. */
    synchronized float @Nullable [] run() {
        return samples < RUN_SAMPLES ? null : complete.clone();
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
