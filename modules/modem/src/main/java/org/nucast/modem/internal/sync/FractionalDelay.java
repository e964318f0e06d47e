package org.nucast.modem.internal.sync;

import org.nucast.dsp.internal.KaiserLowPass;

/** Kaiser-windowed sinc filters that read a signal between its samples, good to 60 dB over the carriers. */
final class FractionalDelay {
    static final int TAPS = 24;
    /** Taps before the sample that the fraction is counted from. */
    static final int LEAD = TAPS / 2 - 1;

    private static final int STEPS = 512;
    private static final double ATTENUATION_DB = 65;
    private static final float[][] FILTERS = new float[STEPS + 1][TAPS];

    static {
        KaiserLowPass response = new KaiserLowPass(0.5, TAPS, ATTENUATION_DB);
        for (int step = 0; step <= STEPS; step++) {
            for (int tap = 0; tap < TAPS; tap++) {
                FILTERS[step][tap] = (float) response.at(tap - LEAD - (double) step / STEPS);
            }
        }
    }

    private FractionalDelay() {}

    /** The filter for a fraction from 0 to 1. */
    static float[] filter(double fraction) {
        return FILTERS[(int) (fraction * STEPS + 0.5)];
    }
}
