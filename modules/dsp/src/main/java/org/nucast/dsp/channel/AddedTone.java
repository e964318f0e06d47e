package org.nucast.dsp.channel;

import org.nucast.dsp.Oscillator;
import org.nucast.dsp.internal.InPlaceStage;

/** Adds a tone whose amplitude is a multiple of the signal's RMS: an interferer or, at frequency zero, a DC offset. */
final class AddedTone implements InPlaceStage.Operation {
    private final Oscillator oscillator;
    private final double relativeAmplitude;
    private final SignalPower signal;
    private final float[] tone = new float[2 * InPlaceStage.BLOCK];

    AddedTone(double cyclesPerSample, double relativeAmplitude, SignalPower signal) {
        oscillator = new Oscillator(cyclesPerSample);
        this.relativeAmplitude = relativeAmplitude;
        this.signal = signal;
    }

    @Override
    public void apply(float[] iq, int count) {
        float amplitude = (float) (relativeAmplitude * Math.sqrt(signal.mean()));
        for (int i = 0; i < 2 * count; i += 2) {
            tone[i] = amplitude;
            tone[i + 1] = 0;
        }
        oscillator.mix(tone, 0, tone, 0, count);
        for (int i = 0; i < 2 * count; i++) {
            iq[i] += tone[i];
        }
    }
}
