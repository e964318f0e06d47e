package org.nucast.lab.bench;

import java.io.IOException;
import java.util.Locale;
import org.nucast.dsp.Decibels;

/**
 * What the receiver hears of each source by itself at its full level, as powers within the occupied carriers and
 * relative to full scale. Levels are then set in the samples, which is exact where a radio's gain steps are not.
 *
 * @param floor with everything silent: the receiver's own noise, and any that is external
 * @param signal less the floor
 * @param noise the bench's own, less the floor; 0 if it makes none
 */
public record Calibration(double floor, double signal, double noise) {
    /** Shares of the full powers. */
    record Levels(double signal, double noise) {}

    /** Keeps the signal as strong as it can be, and so as far as can be from the converters' own errors. */
    Levels levelsFor(double cnDb) throws IOException {
        double ratio = Decibels.toPower(cnDb);
        double missingNoise = signal / ratio - floor;
        if (missingNoise < 0) {
            throw new IOException(String.format(
                    Locale.ROOT,
                    "C/N cannot reach %.1f dB: with none of the bench's noise it is %.1f dB. Raise the transmitter's"
                            + " gain, or use less attenuation or external noise",
                    cnDb,
                    Decibels.of(signal / floor)));
        }
        return missingNoise < noise
                ? new Levels(1, missingNoise / noise)
                : new Levels(ratio * (floor + noise) / signal, noise > 0 ? 1 : 0);
    }
}
