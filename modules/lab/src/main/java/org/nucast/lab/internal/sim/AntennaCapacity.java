package org.nucast.lab.internal.sim;

import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.channel.Antennas;
import org.nucast.dsp.internal.Planar;

/**
 * Shannon's limit between antennas that send independent signals of equal power: the mean of log2 det(I + snr H H*)
 * (Telatar, 1999). With at most two at each end, the determinant is 1 + snr |H|² + snr² |det H|².
 */
public final class AntennaCapacity {
    /** Good to about 0.02 dB under fading. */
    private static final int DRAWS = 50_000;

    private static final double LIMIT_DB = 100;
    private static final double TOLERANCE_DB = 1e-4;

    private final double[] norms;
    private final double[] determinants;

    public AntennaCapacity(Antennas antennas, double riceFactor) {
        int draws = Double.isFinite(riceFactor) ? DRAWS : 1;
        CellPaths paths = new CellPaths(antennas, riceFactor, draws);
        paths.draw(new GaussianNoise(1));
        norms = new double[draws];
        determinants = new double[draws];
        for (int n = 0; n < draws; n++) {
            for (int path = 0; path < antennas.pathCount(); path++) {
                norms[n] += paths.between(path / antennas.transmitting(), path % antennas.transmitting())
                        .power(n);
            }
            determinants[n] = antennas.pathCount() == 4 ? determinantPower(paths, n) : 0;
        }
    }

    /** The Es/N0 at which a carrier holds so many bits, or NaN if there is none within reason. */
    public double snrDbFor(double bits) {
        double low = -LIMIT_DB;
        double high = LIMIT_DB;
        while (high - low > TOLERANCE_DB) {
            double middle = (low + high) / 2;
            if (bitsAt(Decibels.toPower(middle)) < bits) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low == -LIMIT_DB || high == LIMIT_DB ? Double.NaN : high;
    }

    private double bitsAt(double snr) {
        double nats = 0;
        for (int n = 0; n < norms.length; n++) {
            nats += Math.log1p(snr * norms[n] + snr * snr * determinants[n]);
        }
        return nats / norms.length / Math.log(2);
    }

    private static double determinantPower(CellPaths paths, int n) {
        Planar a = paths.between(0, 0);
        Planar b = paths.between(0, 1);
        Planar c = paths.between(1, 0);
        Planar d = paths.between(1, 1);
        double re = a.re()[n] * d.re()[n] - a.im()[n] * d.im()[n] - (b.re()[n] * c.re()[n] - b.im()[n] * c.im()[n]);
        double im = a.re()[n] * d.im()[n] + a.im()[n] * d.re()[n] - (b.re()[n] * c.im()[n] + b.im()[n] * c.re()[n]);
        return re * re + im * im;
    }
}
