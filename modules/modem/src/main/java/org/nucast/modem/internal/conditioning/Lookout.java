package org.nucast.modem.internal.conditioning;

import java.util.Arrays;
import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.math.Statistics;

/** A glance at a segment, far cheaper than the {@link Exciser}'s work. A false alarm costs only that work. */
final class Lookout {
    private static final int PROBE = 2048;

    /** The level is the median of every so manyth bin. */
    private static final int STRIDE = 16;

    /** A bin of the signal passes this many times the median once in 30 million. */
    private static final float LINE = 25;

    /** Beside the channel, runs of {@link #STRIDE} bins are held against a lower mark. */
    private static final float NEIGHBOUR = 5;

    /** An interferer that comes and goes between two probes shows in the power. */
    private static final double SURGE = 1.5;

    private final SampleHistory history;
    private final Fft fft = new Fft(PROBE);
    private final Planar window = new Planar(PROBE);
    private final Planar probe = new Planar(PROBE);
    private final float[] power = new float[PROBE];
    private final float[] scratch = new float[PROBE / STRIDE];
    private final double[] sums = new double[PlanarKernel.MOMENTS];

    Lookout(SampleHistory history) {
        this.history = history;
        for (int n = 0; n < PROBE; n++) {
            window.re()[n] = (float) ((1 - Math.cos(Math.TAU * n / PROBE)) / PROBE);
        }
    }

    /** Whether there may be an interferer in a stretch of whole probes. */
    boolean seesAnything(long from, int count) {
        double i = 0;
        double q = 0;
        double loudest = 0;
        double last = 0;
        for (int done = 0; done < count; done += PROBE) {
            PlanarKernel.best().moments(history.samples(), history.index(from + done), PROBE, sums);
            i += sums[PlanarKernel.SUM_I] / count;
            q += sums[PlanarKernel.SUM_Q] / count;
            last = (sums[PlanarKernel.SUM_II] + sums[PlanarKernel.SUM_QQ]) / PROBE;
            loudest = Math.max(loudest, last);
        }
        return loudest > SURGE * last
                || i * i + q * q > InterferenceModel.STRONG_DC * last
                || seesATower(from + count - PROBE, new PlanarKernel.Correction((float) i, (float) q, 1, 0));
    }

    private boolean seesATower(long from, PlanarKernel.Correction dc) {
        PlanarKernel.best().mix(history.samples(), history.index(from), dc, window, probe);
        fft.forward(probe.re(), probe.im());
        Arrays.fill(power, 0);
        PlanarKernel.best().addPower(probe, 1, power);
        for (int n = 0; n < scratch.length; n++) {
            scratch[n] = power[n * STRIDE];
        }
        float median = Statistics.quantile(scratch, 0, scratch.length, 0.5);
        int edge = (int) (TowerFinder.CHANNEL_EDGE * PROBE);
        for (int bin = edge; bin < PROBE - edge; bin += STRIDE) {
            if (Statistics.mean(power, bin, bin + STRIDE) > NEIGHBOUR * median) {
                return true;
            }
        }
        return PlanarKernel.best().peakPower(probe, 0, PROBE) > LINE * median;
    }
}
