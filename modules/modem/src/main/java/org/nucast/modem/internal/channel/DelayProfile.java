package org.nucast.modem.internal.channel;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.FrameView;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.sync.Trust;

/**
 * The channel's power over delay, and from it the place for the FFT window. Delays are in samples from the start of the
 * window to that of a path's useful symbol, so a path is harmless  from 0 up to the guard's length.
 *
 * <p>The pilots of a second transmitting antenna make its paths look half of the profile later. Both antennas' are then
 * folded onto each other, and taken as one path.
 */
public final class DelayProfile {
    static final double SAMPLES_PER_BIN = 2.0 / 3;

    /** Of exponential noise, this share lies below {@link #QUIET_LEVEL} times the mean. */
    private static final double QUIET_SHARE = 0.15;

    private static final double QUIET_LEVEL = 0.16;

    /** Noise passes this many times its mean once in 3 million bins. */
    private static final double BEYOND_NOISE = 15;

    /** A path that is this much weaker than the noise, or than the strongest path, does not matter. */
    private static final double BELOW_NOISE = 0.01;

    private static final double BELOW_STRONGEST = 1e-5;

    /** Interference of this share of the noise is not worth the risk of a window at the edge of the guard. */
    private static final double TOLERATED = 0.01;

    /** The mean of Blackman and Harris's window, whose side lobes are 92 dB down. */
    private static final double TAPER_MEAN = 0.35875;

    /** The bins that stand out from the noise: so many, each with a delay and a power. */
    int paths;

    final double[] delay;

    /** Summed over the orders of the fit. */
    private final float[] power;

    /** From each transmitting antenna: in the order in which it is strongest, scaled like a coefficient on the grid. */
    final float[][] prior;

    int antennas = 1;

    private final Carriers carriers;
    private final TimeFit fit;
    private final EchoResolver resolver;
    private final int bins;
    private final Fft fft;
    private final float[] taper;
    private final double taperPower;
    private final Planar[] responses;
    private final float[] all;
    private final float[] folded;
    private final float[] significant;
    private final float[] strongest;
    private final float[] scratch;
    private final int[] pathBins;
    private int guard;

    DelayProfile(Carriers carriers, TimeFit fit, Trust trust) {
        this.carriers = carriers;
        this.fit = fit;
        bins = carriers.fft.points() / 2;
        fft = new Fft(bins);
        taper = new float[carriers.count];
        double squares = 0;
        for (int k = 0; k < taper.length; k++) {
            double angle = Math.TAU * k / (taper.length - 1);
            taper[k] = (float) (TAPER_MEAN
                    - 0.48829 * Math.cos(angle)
                    + 0.14128 * Math.cos(2 * angle)
                    - 0.01168 * Math.cos(3 * angle));
            squares += taper[k] * taper[k];
        }
        taperPower = squares / Carriers.GRID;
        responses = Planar.rows(ordersSeen(Polynomials.MAX_ORDERS), bins);
        resolver = new EchoResolver(carriers, taper, trust);
        all = new float[bins];
        folded = new float[bins];
        significant = new float[bins];
        strongest = new float[bins];
        scratch = new float[bins];
        pathBins = new int[bins];
        delay = new double[bins];
        power = new float[bins];
        prior = new float[2][bins];
    }

    /** Every path shows in the lower orders. The highest also hold ghosts, of Doppler shifts that were mistaken. */
    private static int ordersSeen(int orders) {
        return Math.min(orders, 3 + orders / 2);
    }

    void measure(int guardSamples, int symbols, int transmitting) {
        guard = guardSamples;
        antennas = transmitting;
        int orders = ordersSeen(fit.orders);
        for (float[] sums : List.of(all, significant, strongest)) {
            Arrays.fill(sums, 0);
        }
        for (int order = 0; order < orders; order++) {
            transform(fit.grid[order], responses[order]);
            add(responses[order]);
        }
        findPaths(symbols);
        resolver.resolve(
                new EchoResolver.Paths(paths, pathBins, power, antennas), responses, fit.tps, orders, guard, delay);
        for (int antenna = 0; antenna < antennas; antenna++) {
            for (int n = 0; n < paths; n++) {
                int bin = (int) Math.round(delay[n] / SAMPLES_PER_BIN) + antenna * period() & bins - 1;
                prior[antenna][n] = (float) (Math.max(strongest[bin], all[bin] / orders) / taperPower / bins);
            }
        }
    }

    /** The bins after which the profile repeats. */
    private int period() {
        return bins / antennas;
    }

    private void findPaths(int symbols) {
        System.arraycopy(all, 0, folded, 0, period());
        for (int bin = period(); bin < bins; bin++) {
            folded[bin - period()] += all[bin];
            significant[bin - period()] += significant[bin];
        }
        int peak = 0;
        for (int bin = 0; bin < period(); bin++) {
            peak = folded[bin] > folded[peak] ? bin : peak;
        }
        double unitPath = symbols * Math.pow(TAPER_MEAN * carriers.gridCount, 2);
        double negligible = Math.max(BELOW_STRONGEST * folded[peak], BELOW_NOISE * unitPath * fit.doppler.noise);
        paths = 0;
        for (int bin = 0; bin < period(); bin++) {
            if (significant[bin] > negligible || bin == peak) {
                power[paths] = folded[bin] + Float.MIN_NORMAL;
                pathBins[paths++] = bin;
            }
        }
    }

    private void transform(Planar grid, Planar response) {
        response.clear();
        for (int n = 0; n < carriers.gridCount; n++) {
            response.re()[n] = grid.re()[n] * taper[Carriers.GRID * n];
            response.im()[n] = grid.im()[n] * taper[Carriers.GRID * n];
        }
        fft.inverse(response.re(), response.im());
    }

    private void add(Planar response) {
        Arrays.fill(scratch, 0);
        PlanarKernel.best().addPower(response, 1, scratch);
        double threshold = BEYOND_NOISE * Statistics.quantile(scratch, 0, bins, QUIET_SHARE) / QUIET_LEVEL;
        for (int bin = 0; bin < bins; bin++) {
            float p = response.power(bin);
            all[bin] += p;
            significant[bin] += p > threshold ? p : 0;
            strongest[bin] = p > strongest[bin] ? p : strongest[bin];
        }
    }

    /** The share of the signal's power that turns into interference if the window starts {@code shift} later. */
    public double interference(int shift) {
        double total = 0;
        double outside = 0;
        for (int n = 0; n < paths; n++) {
            total += power[n];
            outside += power[n] * Math.max(0, Math.max(shift - delay[n], delay[n] - shift - guard));
        }
        return 2 * outside / total / carriers.fft.points();
    }

    /** The middle of the shifts that leave next to the least interference. */
    public int bestShift() {
        int reach = carriers.fft.points();
        int best = firstWhere(-reach, reach, shift -> interference(shift + 1) >= interference(shift));
        double bearable = interference(best) + TOLERATED * fit.doppler.noise;
        int earliest = firstWhere(-reach, best, shift -> interference(shift) <= bearable);
        int latest = firstWhere(best, reach, shift -> interference(shift + 1) > bearable);
        return earliest + latest >> 1;
    }

    private static int firstWhere(int from, int to, IntPredicate holds) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = low + high >> 1;
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The samples between the first and the last path that has a share of the strongest one's power. */
    public double spread(double share) {
        DoubleSummaryStatistics delays = delaysAbove(share);
        return delays.getMax() - delays.getMin();
    }

    private DoubleSummaryStatistics delaysAbove(double share) {
        float greatest = 0;
        for (int n = 0; n < paths; n++) {
            greatest = Math.max(greatest, power[n]);
        }
        DoubleSummaryStatistics delays = new DoubleSummaryStatistics();
        for (int n = 0; n < paths; n++) {
            if (power[n] >= share * greatest && isPeak(pathBins[n])) {
                delays.accept(delay[n]);
            }
        }
        return delays;
    }

    private boolean isPeak(int bin) {
        return folded[bin] >= folded[bin + 1 & period() - 1] && folded[bin] >= folded[bin - 1 & period() - 1];
    }

    /** The profile over the third of a symbol around its paths, or with two antennas the sixth. */
    public FrameView.ImpulseResponse view() {
        DoubleSummaryStatistics delays = delaysAbove(BELOW_NOISE * BELOW_NOISE);
        int start = (int) ((delays.getMin() + delays.getMax()) / 2 / SAMPLES_PER_BIN) - period() / 2;
        float[] unwrapped = new float[period()];
        for (int n = 0; n < unwrapped.length; n++) {
            unwrapped[n] = folded[start + n & period() - 1];
        }
        return new FrameView.ImpulseResponse(start * SAMPLES_PER_BIN, SAMPLES_PER_BIN, unwrapped);
    }
}
