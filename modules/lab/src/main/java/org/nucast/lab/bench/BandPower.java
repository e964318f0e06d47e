package org.nucast.lab.bench;

import java.io.IOException;
import java.util.stream.DoubleStream;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.spectrum.PowerSpectrum;
import org.nucast.dsp.spectrum.Welch;
import org.nucast.modem.Link;

/** Measures the power that a receiver hears within the occupied carriers. */
final class BandPower {
    private static final int BINS = 1024;

    /** Two readings of this length together give white noise to 0.01 dB. */
    private static final int READING_SAMPLES = 1 << 17;

    private static final int MOST_READINGS = 40;
    private static final double STEADY_RATIO = Decibels.toPower(0.1);

    /**
     * In sample rates from the centre. Signal and noise are flat, so a part stands for the whole: the edges are left
     * out because of frequency offset, and the middle because of DC and the oscillators' leakage.
     */
    private static final double OUTER_EDGE = 0.375;

    private static final double INNER_EDGE = 0.008;

    private BandPower() {}

    /** Relative to full scale, once two readings in a row agree. */
    static double measure(Rig rig) throws IOException {
        double previous = read(rig);
        for (int n = 1; n < MOST_READINGS; n++) {
            double power = read(rig);
            if (Math.max(power, previous) <= STEADY_RATIO * Math.min(power, previous)) {
                return (power + previous) / 2;
            }
            previous = power;
        }
        throw new IOException(
                "the received power will not settle: look for interference, underflows or a gain control");
    }

    private static double read(Rig rig) throws IOException {
        Welch welch = new Welch(BINS);
        rig.pass(READING_SAMPLES, welch);
        PowerSpectrum spectrum = welch.spectrum(1);
        DoubleStream part = DoubleStream.concat(
                spectrum.between(-OUTER_EDGE, -INNER_EDGE), spectrum.between(INNER_EDGE, OUTER_EDGE));
        return part.average().orElseThrow() * BINS * Link.OCCUPIED_FRACTION;
    }
}
