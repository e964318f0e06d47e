package org.nucast.dsp.channel;

import org.nucast.dsp.internal.InPlaceStage;

/** Adds an interferer or a DC offset, whose amplitude is a multiple of the signal's RMS. */
final class AddedWaveform implements InPlaceStage.Operation {
    /** An endless signal. */
    @FunctionalInterface
    interface Waveform {
        /** Overwrites the start of {@code iq} with the next samples. */
        void next(float[] iq, int count, float rms);
    }

    private final Waveform waveform;
    private final double relativeAmplitude;
    private final SignalPower signal;
    private final float[] added = new float[2 * InPlaceStage.BLOCK];

    AddedWaveform(Waveform waveform, double relativeAmplitude, SignalPower signal) {
        this.waveform = waveform;
        this.relativeAmplitude = relativeAmplitude;
        this.signal = signal;
    }

    @Override
    public void apply(float[] iq, int count) {
        waveform.next(added, count, (float) (relativeAmplitude * Math.sqrt(signal.mean())));
        for (int i = 0; i < 2 * count; i++) {
            iq[i] += added[i];
        }
    }
}
