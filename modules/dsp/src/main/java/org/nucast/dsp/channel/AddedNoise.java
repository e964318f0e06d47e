package org.nucast.dsp.channel;

import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.internal.InPlaceStage.Operation;

/** Adds white noise at a C/N that may drift, and that other threads may read and set. */
final class AddedNoise implements Operation {
    /** A drifting level moves in steps of this many samples. */
    private static final int DRIFT_STEP = 256;

    private final GaussianNoise noise;
    private final SignalPower signal;
    private final double occupiedFraction;
    private final double excess;
    private final double driftDb;
    private final double driftPeriod;
    private volatile double setCn;
    private volatile double drift;
    private long position;

    /** {@code excessDb} is how much noisier this antenna is than C/N says. */
    AddedNoise(ChannelSettings settings, SignalPower signal, long seed, double excessDb) {
        noise = new GaussianNoise(seed);
        this.signal = signal;
        occupiedFraction = settings.occupiedHz() / settings.sampleRate();
        excess = Decibels.toPower(excessDb);
        driftDb = settings.chosen.driftDb;
        driftPeriod = settings.chosen.driftPeriod;
        setCn = settings.cn();
    }

    void setCn(double decibels) {
        setCn = Limits.carrierToNoise(decibels);
    }

    double cn() {
        return setCn + drift;
    }

    @Override
    public void apply(float[] iq, int count) {
        for (int done = 0; done < count; ) {
            int run = count - done;
            if (driftDb != 0) {
                int intoStep = (int) (position % DRIFT_STEP);
                run = Math.min(run, DRIFT_STEP - intoStep);
                drift = driftDb * (1 - Math.cos(Math.TAU * (position - intoStep) / driftPeriod)) / 2;
            }
            double noisePower = excess * signal.mean() / Decibels.toPower(cn()) / occupiedFraction;
            if (noisePower > 0) {
                noise.add(iq, 2 * done, 2 * run, Math.sqrt(noisePower / 2));
            }
            done += run;
            position += run;
        }
    }
}
