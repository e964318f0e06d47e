package org.nucast.shaping.rings;

import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;

/**
 * The channel that rings are designed for.
 *
 * @param snrDb the limit on mean power, over the noise
 * @param peakDb the limit on peak power, over that on mean power
 */
public record RingLimits(double snrDb, double peakDb) {
    /** The peak limit of the paper's 128 points: radius 6 at mean power 4. */
    public static final double DEFAULT_PEAK_DB = Decibels.of(9);

    public RingLimits {
        if (!(snrDb >= -10 && snrDb <= 50)) {
            throw new InvalidInputException("rings are designed for -10 to 50 dB of SNR, not " + snrDb);
        }
        requirePeak(peakDb);
    }

    /** Refuses a peak limit that no design can use. */
    public static void requirePeak(double peakDb) {
        if (!(peakDb >= 1 && peakDb <= 15)) {
            throw new InvalidInputException("the peak limit lies 1 to 15 dB over the mean, not " + peakDb);
        }
    }

    /** From the paper's units: the outermost radius, the mean power and N0. */
    static RingLimits of(double peakRadius, double power, double noise) {
        return new RingLimits(Decibels.of(power / noise), Decibels.of(peakRadius * peakRadius / power));
    }

    double noise() {
        return Decibels.toPower(-snrDb);
    }

    double peakRadius() {
        return Math.sqrt(Decibels.toPower(peakDb));
    }
}
