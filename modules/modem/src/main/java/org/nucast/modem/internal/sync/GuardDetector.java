package org.nucast.modem.internal.sync;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.internal.conditioning.SampleHistory;
import org.nucast.modem.internal.ofdm.Tuning;

/** Finds FFT size, guard, symbol timing and the fractional frequency offset from the guard's repeating the symbol. */
public final class GuardDetector {
    /** Samples correlated: 12 of the longest symbols. */
    public static final int SPAN = 12 * 10240;

    /** Samples read beyond the span. */
    public static final int OVERHANG = 8192;

    /** On noise the score is exponential with mean 1; a signal at 0 dB scores several hundred. */
    private static final double THRESHOLD = 25;

    /** With one format to try, and the pilots to check it at once, less will do. */
    private static final double THRESHOLD_IF_KNOWN = 11;

    private static final double CLEAR = 2;

    private final Planar products = new Planar(SPAN);
    private final Planar folded = new Planar(10240);

    /** Where symbols seem to lie; {@code clear} says whether no other FFT size or guard came near */
    public record Finding(Tuning tuning, double score, boolean clear) {}

    /** The likeliest tuning for the samples from {@code position} on, if they look like OFDM at all. */
    public @Nullable Finding detect(SampleHistory history, long position) {
        List<Finding> findings = new ArrayList<>();
        for (FftSize fft : FftSize.values()) {
            double power = correlate(history.samples(), history.index(position), fft.points(), SPAN);
            for (Guard guard : Guard.values()) {
                findings.add(fold(fft, guard, position, SPAN, power));
            }
        }
        findings.sort(Comparator.comparingDouble(finding -> -finding.score));
        Finding best = findings.getFirst();
        return best.score > THRESHOLD
                ? new Finding(best.tuning, best.score, best.score > CLEAR * findings.get(1).score)
                : null;
    }

    /** The same for a known FFT size and guard, from a few symbols. */
    @Nullable
    Tuning detect(SampleHistory history, long position, FftSize fft, Guard guard, int symbols) {
        int span = symbols * (fft.points() + guard.samples(fft));
        double power = correlate(history.samples(), history.index(position), fft.points(), span);
        Finding found = fold(fft, guard, position, span, power);
        return found.score > THRESHOLD_IF_KNOWN ? found.tuning : null;
    }

    /** Multiplies each sample's conjugate by the one {@code lag} later; returns the products' summed power. */
    private double correlate(Planar x, int from, int lag, int span) {
        float[] re = x.re();
        float[] im = x.im();
        double power = Double.MIN_NORMAL;
        for (int n = 0; n < span; n++) {
            int early = from + n;
            float productRe = re[early + lag] * re[early] + im[early + lag] * im[early];
            float productIm = im[early + lag] * re[early] - re[early + lag] * im[early];
            products.re()[n] = productRe;
            products.im()[n] = productIm;
            power += (double) productRe * productRe + (double) productIm * productIm;
        }
        return power;
    }

    private Finding fold(FftSize fft, Guard guard, long position, int span, double power) {
        int width = guard.samples(fft);
        int period = fft.points() + width;
        folded.clear();
        for (int start = 0; start + period <= span; start += period) {
            add(start, period);
        }
        float[] re = folded.re();
        float[] im = folded.im();
        // DC and steady tones correlate alike at all times, so the mean is taken out.
        double share = (double) width / period;
        double sumRe = sum(re, width) - share * sum(re, period);
        double sumIm = sum(im, width) - share * sum(im, period);
        double peak = 0;
        double peakRe = 0;
        double peakIm = 0;
        int guardStart = 0;
        for (int n = 0; n < period; n++) {
            if (sumRe * sumRe + sumIm * sumIm > peak) {
                peak = sumRe * sumRe + sumIm * sumIm;
                peakRe = sumRe;
                peakIm = sumIm;
                guardStart = n;
            }
            int entering = n + width < period ? n + width : n + width - period;
            sumRe += re[entering] - re[n];
            sumIm += im[entering] - im[n];
        }
        double frequency = Math.atan2(peakIm, peakRe) / (2 * Math.PI * fft.points());
        long window = position + guardStart + width / 2;
        return new Finding(
                new Tuning(fft, guard, false, (double) window, frequency, 0),
                peak / (power * share * (1 - share)),
                true);
    }

    private void add(int start, int period) {
        for (int n = 0; n < period; n++) {
            folded.re()[n] += products.re()[start + n];
            folded.im()[n] += products.im()[start + n];
        }
    }

    private static double sum(float[] values, int count) {
        double sum = 0;
        for (int n = 0; n < count; n++) {
            sum += values[n];
        }
        return sum;
    }
}
