package org.nucast.dsp.channel;

import org.nucast.dsp.Oscillator;
import org.nucast.dsp.internal.InPlaceStage.Operation;

/** Shifts a stream in frequency from an instant on. The shift starts at phase zero, so the phase does not jump. */
final class TimedShift implements Operation {
    private final Oscillator oscillator;
    private long untilStart;

    TimedShift(long at, double cyclesPerSample) {
        oscillator = new Oscillator(cyclesPerSample);
        untilStart = at;
    }

    @Override
    public void apply(float[] iq, int count) {
        int from = (int) Math.min(untilStart, count);
        oscillator.mix(iq, from, iq, from, count - from);
        untilStart -= from;
    }
}
