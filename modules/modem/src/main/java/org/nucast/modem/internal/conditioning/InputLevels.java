package org.nucast.modem.internal.conditioning;

import static org.nucast.dsp.internal.PlanarKernel.MOMENTS;
import static org.nucast.dsp.internal.PlanarKernel.SUM_I;
import static org.nucast.dsp.internal.PlanarKernel.SUM_II;
import static org.nucast.dsp.internal.PlanarKernel.SUM_IQ;
import static org.nucast.dsp.internal.PlanarKernel.SUM_Q;
import static org.nucast.dsp.internal.PlanarKernel.SUM_QQ;

import java.util.Arrays;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.dsp.internal.PlanarKernel.Correction;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;

/**
 * Measures what a radio's analogue side did to a run of symbols: level, DC offset, IQ imbalance and steps of gain. None
 * of it needs the pilots, since OFDM has no mean, is the same in I and Q, and has steady power.
 */
public final class InputLevels {
    // The pilots themselves look a little like both faults, so these are left alone below -32 dB and -42 dB.
    private static final double LEAST_DC_POWER = Decibels.toPower(-32);
    private static final double LEAST_IMBALANCE = 0.016;

    private static final double LEAST_STEP = Decibels.toPower(1.4);
    private static final int STEP_CONTEXT = 3;

    private final double[] sums = new double[MOMENTS];
    private final double[] total = new double[MOMENTS];
    private final double[] symbolPower = new double[Spectra.ROWS];
    private int first;
    private int end;
    private double power;
    private Correction correction = new Correction(0, 0, 1, 0);

    /** Measures symbols {@code first} up to {@code end}. */
    public void measure(SampleHistory history, Tuning tuning, int first, int end) {
        this.first = first;
        this.end = end;
        Arrays.fill(total, 0);
        int points = tuning.points();
        for (int symbol = first; symbol < end; symbol++) {
            PlanarKernel.best().moments(history.samples(), history.index((long) tuning.windowOf(symbol)), points, sums);
            for (int n = 0; n < MOMENTS; n++) {
                sums[n] /= points;
                total[n] += sums[n] / (end - first);
            }
            symbolPower[symbol] = sums[SUM_II] + sums[SUM_QQ] - sums[SUM_I] * sums[SUM_I] - sums[SUM_Q] * sums[SUM_Q];
        }
        double dcI = total[SUM_I];
        double dcQ = total[SUM_Q];
        double ii = total[SUM_II] - dcI * dcI;
        double qq = total[SUM_QQ] - dcQ * dcQ;
        double iq = total[SUM_IQ] - dcI * dcQ;
        power = ii + qq;
        double gainQ = Math.sqrt(ii / (qq - iq * iq / ii));
        double skew = -gainQ * iq / ii;
        boolean hasDc = dcI * dcI + dcQ * dcQ > LEAST_DC_POWER * power;
        boolean unbalanced = Math.hypot(gainQ - 1, skew) > LEAST_IMBALANCE && gainQ < 10;
        int mirror = tuning.mirrored() ? -1 : 1;
        correction = new Correction(
                hasDc ? (float) dcI : 0,
                hasDc ? (float) dcQ : 0,
                unbalanced ? mirror * (float) gainQ : mirror,
                unbalanced ? mirror * (float) skew : 0);
    }

    public Correction correction() {
        return correction;
    }

    /** The factor that gives the carriers of an unscaled FFT about unit power. */
    public double scale(int points) {
        return power > 1e-36 ? 1 / Math.sqrt(power * points) : 0;
    }

    /** The ratio by which the power steps within a symbol, or 1 if it does not. */
    public double step(int symbol) {
        double ratio = stepAt(symbol);
        double size = Math.abs(Math.log(ratio));
        boolean isStep = size > Math.log(LEAST_STEP)
                && size < 10
                && Math.abs(Math.log(stepAt(symbol - 1))) <= size
                && Math.abs(Math.log(stepAt(symbol + 1))) <= size;
        return isStep ? ratio : 1;
    }

    /** Brings all of a symbol in which the gain steps, which would smear its carriers, to the later level. */
    public void smoothStep(int symbol, Planar window) {
        double ratio = stepAt(symbol);
        double scale = scale(window.length());
        double before = meanPower(symbol - STEP_CONTEXT, symbol) * scale * scale;
        // The likeliest place is where the evidence for the earlier level stops growing.
        double perPower = 1 / (before * ratio) - 1 / before;
        double perSample = Math.log(ratio);
        double evidence = 0;
        double most = 0;
        int place = 0;
        for (int n = 0; n < window.length(); n++) {
            evidence += perSample + perPower * window.power(n);
            if (evidence > most) {
                most = evidence;
                place = n + 1;
            }
        }
        float gain = (float) Math.sqrt(ratio);
        for (int n = 0; n < place; n++) {
            window.re()[n] *= gain;
            window.im()[n] *= gain;
        }
    }

    /** The power after a symbol over that before it. */
    private double stepAt(int symbol) {
        if (symbol <= first || symbol >= end - 1) {
            return 1;
        }
        return meanPower(symbol + 1, symbol + 1 + STEP_CONTEXT) / meanPower(symbol - STEP_CONTEXT, symbol);
    }

    private double meanPower(int from, int to) {
        double sum = 0;
        for (int symbol = Math.max(from, first); symbol < Math.min(to, end); symbol++) {
            sum += symbolPower[symbol];
        }
        return sum / (Math.min(to, end) - Math.max(from, first));
    }
}
