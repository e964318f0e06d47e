package org.nucast.dsp.channel;

import org.nucast.dsp.channel.Impairments.Interval;
import org.nucast.dsp.channel.Impairments.Scaling;
import org.nucast.dsp.internal.InPlaceStage.Operation;

/** Scales one interval of a stream: a fade, or a step of gain. */
final class TimedGain implements Operation {
    private final Scaling scaling;
    private long position;

    TimedGain(Scaling scaling) {
        this.scaling = scaling;
    }

    static TimedGain always(double factor) {
        return new TimedGain(new Scaling(new Interval(0, Long.MAX_VALUE), factor));
    }

    @Override
    public void apply(float[] iq, int count) {
        int from = Math.clamp(scaling.during().start() - position, 0, count);
        int to = Math.clamp(scaling.during().end() - position, 0, count);
        float factor = (float) scaling.factor();
        for (int i = 2 * from; i < 2 * to; i++) {
            iq[i] *= factor;
        }
        position += count;
    }
}
