package org.nucast.modem.internal.detection;

import org.nucast.constellation.Cells;
import org.nucast.dsp.internal.AntennaKernel;
import org.nucast.dsp.internal.Planar;

/** Joins two antennas' equalised cells, each by its weight. */
public final class MaximumRatio {
    private MaximumRatio() {}

    /** Takes a range of {@code other} into the same range of {@code cells}. */
    public static void combine(Cells cells, Cells other, int from, int to) {
        AntennaKernel.best()
                .combine(
                        new Planar(cells.i(), cells.q()),
                        cells.weight(),
                        new Planar(other.i(), other.q()),
                        other.weight(),
                        from,
                        to);
    }
}
