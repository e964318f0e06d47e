package org.nucast.dsp.channel;

import org.nucast.dsp.channel.Antennas.Gain;
import org.nucast.dsp.internal.InPlaceStage.Operation;

/** Multiplies by a complex constant. */
record FixedGain(Gain gain) implements Operation {
    @Override
    public void apply(float[] iq, int count) {
        float gainRe = (float) gain.re();
        float gainIm = (float) gain.im();
        for (int i = 0; i < 2 * count; i += 2) {
            float re = iq[i];
            iq[i] = re * gainRe - iq[i + 1] * gainIm;
            iq[i + 1] = re * gainIm + iq[i + 1] * gainRe;
        }
    }
}
