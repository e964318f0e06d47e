package org.nucast.modem;

import java.util.Arrays;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;

/**
 * Makes a DVB-T link one of the two streams of a hierarchical signal, as in EN 300 744 clause 4.3.5.
 *
 * @param alpha the distance between quadrants over that between the points within one: 1, 2 or 4
 * @param stream the one whose payload and code rate are the link's
 * @param otherRate the code rate of the other
 */
public record Hierarchy(int alpha, Priority stream, CodeRate otherRate) {
    public Hierarchy {
        if (alpha != 1 && alpha != 2 && alpha != 4) {
            throw new InvalidInputException("a hierarchy's alpha is 1, 2 or 4, not " + alpha);
        }
    }

    /** The square QAM of the same size, with its quadrants moved apart. */
    Constellation spread(Constellation uniform) {
        double[] levels = new double[(int) Math.sqrt(uniform.size()) / 2];
        Arrays.setAll(levels, n -> alpha + 2 * n);
        return Constellation.ofLevels(uniform.name(), levels);
    }
}
