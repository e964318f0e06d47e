package org.nucast.modem.internal.channel;

import java.util.Arrays;
import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.FrameView;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Carriers;

/**
 * The channel's power over delay, and from it the place for the FFT window. Delays are in samples from the start of the
 * window to that of a path's useful symbol, so a path is harmless from 0 up to the guard's length.
 *
 * <p>Pilots on every third carrier give a delay only up to a third of the symbol, which leaves a long echo looking like
 * a pre-echo. The TPS carriers lie between the pilots, and settle it.
 */
public final class DelayProfile {
    /** Doppler can cancel a path's mean over the frame, but not its first three terms. */
    private static final int ORDERS = 3;

    private static final double SAMPLES_PER_BIN = 2.0 / 3;

    /** The delays of the earliest and the latest path that matter. */
    double earliest;

    double latest;

    private final Carriers carriers;
    private final TimeFit fit;
    private final float[] tpsTrust;
    private final int bins;
    private final Fft fft;
    private final float[] taper;
    private final Planar[] responses;
    private final float[] power;
    private final float[] scratch;
    /** exp(−2πj n / (3 bins)) */
    private final Planar turns;

    private final Planar predicted;
    private int orders;
    private float threshold;
    /** The bin of the earliest path, counted on without wrapping. */
    private int firstBin;

    private int spanBins;

    DelayProfile(Carriers carriers, TimeFit fit, float[] tpsTrust) {
        this.tpsTrust = tpsTrust;
        this.carriers = carriers;
        this.fit = fit;
        bins = carriers.fft.points() / 2;
        fft = new Fft(bins);
        taper = new float[carriers.count];
        for (int k = 0; k < taper.length; k++) {
            // Blackman and Harris's window, whose side lobes are 92 dB down.
            double angle = 2 * Math.PI * k / (taper.length - 1);
            taper[k] = (float) (0.35875
                    - 0.48829 * Math.cos(angle)
                    + 0.14128 * Math.cos(2 * angle)
                    - 0.01168 * Math.cos(3 * angle));
        }
        responses = Planar.rows(ORDERS, bins);
        power = new float[bins];
        scratch = new float[bins];
        turns = new Planar(Carriers.GRID * bins);
        turns.fillWithTone(-1.0 / turns.length(), 1.0 / bins);
        predicted = new Planar(carriers.tps.length);
    }

    void measure(int guard, int symbols) {
        orders = Math.min(ORDERS, fit.orders);
        Arrays.fill(power, 0);
        for (int order = 0; order < orders; order++) {
            transform(fit.grid[order], responses[order]);
            PlanarKernel.best().addPower(responses[order], 1, power);
        }
        float peak = 0;
        for (float p : power) {
            peak = p > peak ? p : peak;
        }
        System.arraycopy(power, 0, scratch, 0, bins);
        // Of exponential noise, 15% lies below 0.16 of the mean; 15 times the mean is passed once in 3 million bins.
        double floor = Statistics.quantile(scratch, 0, bins, 0.15) / 0.16;
        double unitPath = symbols * Math.pow(0.35875 * carriers.gridCount, 2);
        double negligible = Math.max(1e-5 * peak, unitPath * fit.noise / 100);
        threshold = (float) Math.min(Math.max(15 * floor, negligible), peak / 4);
        unwrap(guard);
        earliest = firstBin * SAMPLES_PER_BIN;
        latest = (firstBin + spanBins - 1) * SAMPLES_PER_BIN;
    }

    private void transform(Planar grid, Planar response) {
        response.clear();
        for (int n = 0; n < grid.length(); n++) {
            response.re()[n] = grid.re()[n] * taper[Carriers.GRID * n];
            response.im()[n] = grid.im()[n] * taper[Carriers.GRID * n];
        }
        fft.inverse(response.re(), response.im());
    }

    /** The power at a bin, or zero if it is noise. */
    private float path(int bin) {
        float p = power[bin & bins - 1];
        return p > threshold ? p : 0;
    }

    private int gapBefore(int bin) {
        int gap = 0;
        while (gap < bins - 1 && path(bin - 1 - gap) == 0) {
            gap++;
        }
        return gap;
    }

    /** Tries each wide gap in the profile as the place where it wraps, and each third of the symbol. */
    private void unwrap(int guard) {
        int widest = 0;
        for (int bin = 0; bin < bins; bin++) {
            widest = path(bin) > 0 ? Math.max(widest, gapBefore(bin)) : widest;
        }
        int wideEnough = Math.min(widest, bins - (int) ((1.05 * guard + 10) / SAMPLES_PER_BIN));
        firstBin = 0;
        spanBins = (int) (guard / SAMPLES_PER_BIN);
        double least = Double.MAX_VALUE;
        for (int bin = 0; bin < bins && widest > 0; bin++) {
            if (path(bin) == 0 || gapBefore(bin) < wideEnough) {
                continue;
            }
            int span = bins - gapBefore(bin);
            int nearest = bin - bins * (int) Math.round((bin + span / 2.0 - guard / 2.0 / SAMPLES_PER_BIN) / bins);
            for (int start = nearest - bins; start <= nearest + bins; start += bins) {
                double misfit = misfit(start, span);
                if (misfit < least) {
                    least = misfit;
                    firstBin = start;
                    spanBins = span;
                }
            }
        }
    }

    /** How badly the paths, if they start at a bin, predict the TPS carriers, whose common sign is unknown. */
    private double misfit(int start, int span) {
        double squares = 0;
        double cross = 0;
        for (int order = 0; order < orders; order++) {
            predicted.clear();
            for (int bin = start; bin < start + span; bin++) {
                if (path(bin) > 0) {
                    predict(responses[order], bin);
                }
            }
            Planar seen = fit.tps[order];
            for (int n = 0; n < predicted.length(); n++) {
                squares += tpsTrust[n] * predicted.power(n);
                cross += tpsTrust[n]
                        * taper[carriers.tps[n]]
                        * (seen.re()[n] * predicted.re()[n]
                                + seen.im()[n] * predicted.im()[n]);
            }
        }
        return squares - 2 * Math.abs(cross);
    }

    private void predict(Planar response, int bin) {
        float re = response.re()[bin & bins - 1];
        float im = response.im()[bin & bins - 1];
        for (int n = 0; n < predicted.length(); n++) {
            int turn = Math.floorMod(carriers.tps[n] * bin, turns.length());
            predicted.re()[n] += re * turns.re()[turn] - im * turns.im()[turn];
            predicted.im()[n] += re * turns.im()[turn] + im * turns.re()[turn];
        }
    }

    /** The share of the signal's power that turns into interference if the window starts {@code shift} later. */
    public double interference(int shift, int guard) {
        double total = Double.MIN_NORMAL;
        double outside = 0;
        for (int bin = firstBin; bin < firstBin + spanBins; bin++) {
            double delay = bin * SAMPLES_PER_BIN - shift;
            total += path(bin);
            outside += path(bin) * Math.max(0, Math.max(-delay, delay - guard));
        }
        return 2 * outside / total / carriers.fft.points();
    }

    /** The shift that centres the paths in the guard, or if they do not fit, leaves the least interference. */
    public int bestShift(int guard) {
        if (latest - earliest <= guard) {
            return (int) Math.round((earliest + latest - guard) / 2);
        }
        int low = (int) Math.floor(earliest);
        int high = (int) Math.ceil(latest) - guard;
        while (low < high) {
            int middle = low + high >> 1;
            if (interference(middle + 1, guard) < interference(middle, guard)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The profile over the third of a symbol around its paths. */
    public FrameView.ImpulseResponse view() {
        int start = firstBin + spanBins / 2 - bins / 2;
        float[] unwrapped = new float[bins];
        for (int n = 0; n < bins; n++) {
            unwrapped[n] = power[start + n & bins - 1];
        }
        return new FrameView.ImpulseResponse(start * SAMPLES_PER_BIN, SAMPLES_PER_BIN, unwrapped);
    }
}
