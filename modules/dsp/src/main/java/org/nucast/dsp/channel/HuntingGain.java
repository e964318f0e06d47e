package org.nucast.dsp.channel;

import java.util.random.RandomGenerator;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.channel.Impairments.GainRamp;
import org.nucast.dsp.internal.InPlaceStage.Operation;

/** A gain that is a trapezium in decibels: it ramps away at the start of each period, and back from the middle. */
final class HuntingGain implements Operation {
    private final long ramp;
    private final long period;
    private final float farGain;
    private final double nepers;
    private long intoPeriod;

    HuntingGain(GainRamp settings, RandomGenerator random) {
        ramp = settings.ramp();
        period = settings.period();
        farGain = (float) Decibels.toPower(settings.decibels() / 2);
        nepers = Math.log(farGain);
        intoPeriod = random.nextLong(period);
    }

    @Override
    public void apply(float[] iq, int count) {
        for (int i = 0; i < 2 * count; i += 2) {
            float gain = gain();
            iq[i] *= gain;
            iq[i + 1] *= gain;
            if (++intoPeriod == period) {
                intoPeriod = 0;
            }
        }
    }

    private float gain() {
        boolean leaving = intoPeriod < period / 2;
        long intoHalf = leaving ? intoPeriod : intoPeriod - period / 2;
        if (intoHalf >= ramp) {
            return leaving ? farGain : 1;
        }
        double done = (double) intoHalf / ramp;
        return (float) Math.exp(nepers * (leaving ? done : 1 - done));
    }
}
