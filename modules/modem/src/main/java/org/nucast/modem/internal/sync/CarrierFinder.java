package org.nucast.modem.internal.sync;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.FftSize;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Tuning;

/**
 * Finds the whole-carrier frequency offset, a mirrored spectrum and the clock offset from the continual pilots, which
 * are the only carriers that stay the same from symbol to symbol.
 */
public final class CarrierFinder {
    public static final double MAX_CLOCK = 250e-6;

    /** Of the clock offset that it finds. */
    public static final double CLOCK_VARIANCE = 4e-6 * 4e-6;

    private static final int MAX_SYMBOLS = 32;
    /** Standard deviations by which the pilots' pattern must stand out among all shifts. */
    private static final double THRESHOLD = 5.5;

    /** The same where the signal would reach round the ends of the band, which is rare and has more shifts. */
    private static final double WRAPPED_THRESHOLD = 7;

    private final SymbolDemodulator demodulator;
    private final Carriers carriers;
    private final int points;
    private final Planar previous;
    /** For each bin, its correlation from one symbol to the next, of magnitude at most 1. */
    private final Planar steadiness;

    private final float[] power;
    private final float[] magnitude;

    public CarrierFinder(SymbolDemodulator demodulator, Carriers carriers) {
        this.demodulator = demodulator;
        this.carriers = carriers;
        points = carriers.fft.points();
        previous = new Planar(points);
        steadiness = new Planar(points);
        power = new float[points];
        magnitude = new float[points];
    }

    /** Completes what the {@link GuardDetector} found; null if no pilots are there. */
    @Nullable
    public Tuning find(Tuning coarse) {
        correlate(coarse);
        Tuning inBand = find(coarse, (points - carriers.count) / 2, THRESHOLD);
        return inBand != null ? inBand : find(coarse, points / 2, WRAPPED_THRESHOLD);
    }

    private @Nullable Tuning find(Tuning coarse, int reach, double threshold) {
        double sum = 0;
        double squares = 0;
        double best = 0;
        int bestShift = 0;
        int bestSide = 1;
        for (int side = -1; side <= 1; side += 2) {
            for (int shift = -reach; shift <= reach; shift++) {
                double score = score(shift, side);
                sum += score;
                squares += score * score;
                if (score > best) {
                    best = score;
                    bestShift = shift;
                    bestSide = side;
                }
            }
        }
        double mean = sum / (4 * reach + 2);
        if (!(best - mean > threshold * Math.sqrt(squares / (4 * reach + 2) - mean * mean))) {
            return null;
        }
        double frequency = bestSide * (coarse.frequency() + (double) bestShift / points);
        return refine(new Tuning(coarse.fft(), coarse.guard(), bestSide < 0, coarse.start(), frequency, 0));
    }

    private double score(int shift, int side) {
        double score = 0;
        for (int k : carriers.continual) {
            score += magnitude[shift + side * (k - carriers.centre) & points - 1];
        }
        return score;
    }

    /** From symbol to symbol a frequency offset turns all pilots alike, and a clock offset each by its frequency. */
    private Tuning refine(Tuning tuning) {
        correlate(tuning);
        double period = tuning.period();
        double best = 0;
        double bestClock = 0;
        double bestPhase = 0;
        double step = 4e-6 * FftSize.K2.points() / points;
        for (int n = (int) (-MAX_CLOCK / step); n * step <= MAX_CLOCK; n++) {
            double re = 0;
            double im = 0;
            for (int k : carriers.continual) {
                double angle = 2 * Math.PI * (k - carriers.centre) * period * n * step / points;
                int bin = carriers.bin(k);
                re += steadiness.re()[bin] * Math.cos(angle) - steadiness.im()[bin] * Math.sin(angle);
                im += steadiness.re()[bin] * Math.sin(angle) + steadiness.im()[bin] * Math.cos(angle);
            }
            if (re * re + im * im > best) {
                best = re * re + im * im;
                bestClock = n * step;
                bestPhase = Math.atan2(im, re);
            }
        }
        double residual = Math.IEEEremainder(bestPhase / (2 * Math.PI) - tuning.frequency() * period, 1) / period;
        // The guard detector's timing is that of the middle of its span.
        double start = tuning.start() - Math.rint(bestClock * GuardDetector.SPAN / 2);
        return tuning.with(start, tuning.frequency() + residual, bestClock);
    }

    private void correlate(Tuning tuning) {
        int symbols = Math.min(MAX_SYMBOLS, (int) (GuardDetector.SPAN / tuning.period()) - 1);
        demodulator.prepare(tuning, 0, symbols);
        steadiness.clear();
        previous.clear();
        Arrays.fill(power, Float.MIN_NORMAL);
        for (int symbol = 0; symbol < symbols; symbol++) {
            accumulate(demodulator.transform(tuning, symbol));
        }
        for (int bin = 0; bin < points; bin++) {
            steadiness.re()[bin] /= power[bin];
            steadiness.im()[bin] /= power[bin];
            magnitude[bin] = (float) Math.sqrt(steadiness.power(bin));
        }
    }

    private void accumulate(Planar now) {
        for (int bin = 0; bin < points; bin++) {
            steadiness.re()[bin] += now.re()[bin] * previous.re()[bin] + now.im()[bin] * previous.im()[bin];
            steadiness.im()[bin] += now.im()[bin] * previous.re()[bin] - now.re()[bin] * previous.im()[bin];
            power[bin] += now.power(bin);
        }
        now.copyTo(0, previous, 0, points);
    }
}
