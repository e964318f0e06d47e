package org.nucast.lab.internal.sim;

import org.nucast.constellation.Cells;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.channel.Antennas;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.detection.MaximumRatio;
import org.nucast.modem.internal.detection.Mixture;

/**
 * Takes cells across the paths between antennas to the modem's detectors, which are told the paths and the noise. Two
 * cells that travel together are half of all the cells apart, as behind a perfect interleaver.
 */
public final class AntennaCells {
    private static final int RUN = 512;

    private final int receiving;
    private final float snr;
    private final GaussianNoise gaussian;
    private final CellPaths paths;
    private final Planar first = new Planar(RUN);
    private final Planar second = new Planar(RUN);
    private final Planar noise = new Planar(RUN);
    private final Mixture mixture = new Mixture(RUN);
    private final Cells[] branches = {new Cells(RUN), new Cells(RUN)};

    public AntennaCells(Antennas antennas, double riceFactor, float snr, GaussianNoise gaussian) {
        receiving = antennas.receiving();
        this.snr = snr;
        this.gaussian = gaussian;
        paths = new CellPaths(antennas, riceFactor, RUN);
    }

    /** Turns the first {@code count} cells into what the detector makes of them. */
    public void apply(Cells cells, int count, Mimo mimo) {
        if (count % mimo.antennas() != 0) {
            throw new IllegalArgumentException("two antennas send cells in pairs, but there are " + count);
        }
        int groups = count / mimo.antennas();
        for (int from = 0; from < groups; from += RUN) {
            int run = Math.min(RUN, groups - from);
            paths.draw(gaussian);
            new Planar(cells.i(), cells.q()).copyTo(from, first, 0, run);
            if (mimo == Mimo.NONE) {
                combine().copyTo(0, cells, from, run);
            } else {
                new Planar(cells.i(), cells.q()).copyTo(groups + from, second, 0, run);
                Cells parted = mimo == Mimo.DIVERSITY ? partPairs() : partLayers();
                parted.copyTo(0, cells, from, run);
                parted.copyTo(RUN, cells, groups + from, run);
            }
        }
    }

    private Cells combine() {
        for (int antenna = 0; antenna < receiving; antenna++) {
            Planar h = paths.between(antenna, 0);
            Cells equalised = branches[antenna];
            drawNoise();
            for (int n = 0; n < RUN; n++) {
                float power = h.power(n) + Float.MIN_NORMAL;
                equalised.i()[n] = first.re()[n] + (h.re()[n] * noise.re()[n] + h.im()[n] * noise.im()[n]) / power;
                equalised.q()[n] = first.im()[n] + (h.re()[n] * noise.im()[n] - h.im()[n] * noise.re()[n]) / power;
                equalised.weight()[n] = snr * power;
            }
        }
        MaximumRatio.combine(branches[0], branches[1], 0, RUN);
        return branches[0];
    }

    /** One carrier holds h₁ a − h₂ b*. The other holds h₁ b + h₂ a*, whose conjugate is h₂* a + h₁* b*. */
    private Cells partPairs() {
        negate(second.im(), 0);
        mixture.clear(0);
        for (int antenna = 0; antenna < receiving; antenna++) {
            Planar h1 = paths.between(antenna, 0);
            Planar h2 = paths.between(antenna, 1);
            drawNoise();
            for (int n = 0; n < RUN; n++) {
                observe(n, h1.re()[n], h1.im()[n], -h2.re()[n], -h2.im()[n]);
            }
            drawNoise();
            for (int n = 0; n < RUN; n++) {
                observe(n, h2.re()[n], -h2.im()[n], h1.re()[n], -h1.im()[n]);
            }
        }
        mixture.separate(0);
        negate(mixture.cells().q(), RUN);
        return mixture.cells();
    }

    /** As in the modem, each of the two runs of cells goes from antenna to antenna. */
    private Cells partLayers() {
        mixture.clear(0);
        for (int antenna = 0; antenna < receiving; antenna++) {
            drawNoise();
            for (int n = 0; n < RUN; n++) {
                Planar h1 = paths.between(antenna, n % 2);
                Planar h2 = paths.between(antenna, 1 - n % 2);
                observe(n, h1.re()[n], h1.im()[n], h2.re()[n], h2.im()[n]);
            }
        }
        mixture.separate(0);
        return mixture.cells();
    }

    /** The nth cells of {@link #first} and {@link #second}, by these gains, in noise. */
    private void observe(int n, float h1Re, float h1Im, float h2Re, float h2Im) {
        float re = h1Re * first.re()[n] - h1Im * first.im()[n] + h2Re * second.re()[n] - h2Im * second.im()[n];
        float im = h1Re * first.im()[n] + h1Im * first.re()[n] + h2Re * second.im()[n] + h2Im * second.re()[n];
        mixture.observe(0, n, re + noise.re()[n], im + noise.im()[n], h1Re, h1Im, h2Re, h2Im, snr);
    }

    private void drawNoise() {
        gaussian.fill(noise.re(), 0, RUN, Math.sqrt(0.5 / snr));
        gaussian.fill(noise.im(), 0, RUN, Math.sqrt(0.5 / snr));
    }

    private static void negate(float[] values, int from) {
        for (int n = from; n < from + RUN; n++) {
            values[n] = -values[n];
        }
    }
}
