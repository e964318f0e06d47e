package org.nucast.modem.internal.detection;

import java.util.Arrays;
import java.util.List;
import org.nucast.constellation.Cells;
import org.nucast.dsp.internal.AntennaKernel;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;

/**
 * Pairs of cells that arrived mixed: two layers on one carrier, or one of Alamouti's pairs on two. It sums all that the
 * observations y = h₁ a + h₂ b tell of a and b, from any number of antennas, and then parts them.
 *
 * @param cells groups of the first cells of {@code run} pairs, each followed by their second cells
 * @param cross for each pair, the sum of h₁* h₂ over the noise
 */
public record Mixture(Cells cells, Planar cross, int run) {
    /** One group. */
    public Mixture(int pairs) {
        this(new Cells(2 * pairs), new Planar(pairs), pairs);
    }

    public void clear(int group) {
        for (float[] part : List.of(cells.i(), cells.q(), cells.weight())) {
            Arrays.fill(part, 2 * group * run, 2 * (group + 1) * run, 0);
        }
        Arrays.fill(cross.re(), group * run, (group + 1) * run, 0);
        Arrays.fill(cross.im(), group * run, (group + 1) * run, 0);
    }

    /** Takes in y = h₁ a + h₂ b + noise, for a group's nth pair; the weight is one over the noise variance. */
    public void observe(
            int group, int n, float yRe, float yIm, float h1Re, float h1Im, float h2Re, float h2Im, float weight) {
        int a = 2 * group * run + n;
        int b = a + run;
        cells.i()[a] += weight * (h1Re * yRe + h1Im * yIm);
        cells.q()[a] += weight * (h1Re * yIm - h1Im * yRe);
        cells.weight()[a] += weight * (h1Re * h1Re + h1Im * h1Im);
        cells.i()[b] += weight * (h2Re * yRe + h2Im * yIm);
        cells.q()[b] += weight * (h2Re * yIm - h2Im * yRe);
        cells.weight()[b] += weight * (h2Re * h2Re + h2Im * h2Im);
        cross.re()[group * run + n] += weight * (h1Re * h2Re + h1Im * h2Im);
        cross.im()[group * run + n] += weight * (h1Re * h2Im - h1Im * h2Re);
    }

    /** Takes in all that another antenna has observed. */
    public void add(Mixture other) {
        PlanarKernel kernel = PlanarKernel.best();
        kernel.addScaled(other.cells.i(), 1, cells.i());
        kernel.addScaled(other.cells.q(), 1, cells.q());
        kernel.addScaled(other.cells.weight(), 1, cells.weight());
        kernel.addScaled(other.cross.re(), 1, cross.re());
        kernel.addScaled(other.cross.im(), 1, cross.im());
    }

    /** Turns a group's sums into equalised cells, whose weights count what is left of the other cell as noise. */
    public void separate(int group) {
        AntennaKernel.best()
                .separate(
                        new Planar(cells.i(), cells.q()),
                        cells.weight(),
                        2 * group * run,
                        (2 * group + 1) * run,
                        cross,
                        group * run,
                        run);
    }
}
