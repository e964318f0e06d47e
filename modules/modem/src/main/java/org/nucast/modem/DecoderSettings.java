package org.nucast.modem;

import org.nucast.constellation.Demapping;
import org.nucast.dsp.InvalidInputException;

/**
 * How hard the receiver works on its cells.
 *
 * @param maxIterations the most that the turbo decoder spends on a block; the LDPC decoder may spend five times as many
 */
public record DecoderSettings(Demapping demapping, int maxIterations) {
    public static final DecoderSettings DEFAULT = new DecoderSettings(Demapping.TABLE, 12);

    public DecoderSettings {
        if (maxIterations < 1 || maxIterations > 100) {
            throw new InvalidInputException("the turbo decoder takes 1 to 100 iterations, not " + maxIterations);
        }
    }
}
