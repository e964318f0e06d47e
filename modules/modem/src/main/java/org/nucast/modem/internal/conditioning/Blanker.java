package org.nucast.modem.internal.conditioning;

import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.math.Statistics;

/**
 * Sets the samples that an impulse has hit to zero. OFDM is Gaussian, so its power passes x times the mean once in
 * exp(x) samples. An impulse must first be beyond doubt by that measure; only around it is less enough.
 */
final class Blanker {
    private static final int BLOCK = 1024;

    /** Samples read on either side of a block. */
    static final int CONTEXT = 2 * BLOCK;

    /** A block with no sample this far over the mean power is passed at once, as 99.8% of the signal's own are. */
    private static final float WORTH_A_LOOK = 13;

    /** The signal itself gets here once in ten days at 10 Msample/s. */
    private static final float CERTAIN = 30;

    /** While impulses keep coming, a false one in ten million samples is the lesser harm. */
    private static final float LIKELY = 16;

    private static final int KEEPS_COMING = 1 << 19;

    /** A burst of weaker ones is as certain if so many samples have this mean power. */
    private static final int DENSE_SAMPLES = 32;

    private static final float DENSE = 5;

    /** A burst goes on as long as samples of this power follow within so many. */
    private static final float IN_A_BURST = 4.5f;

    private static final int BURST_GAP = 16;

    /** The level is judged by every so manyth sample. */
    private static final int STRIDE = 3;

    private final SampleHistory history;
    private final double[] sums = new double[PlanarKernel.MOMENTS];
    private final float[] scratch = new float[CONTEXT / STRIDE];

    private long position;
    private double powerBefore;
    private long lastHit = -KEEPS_COMING;

    Blanker(SampleHistory history) {
        this.history = history;
    }

    /** A burst may yet be found to reach back into the block before. */
    long done() {
        return position - BLOCK;
    }

    void advance(long end) {
        for (; position + BLOCK + CONTEXT <= end; position += BLOCK) {
            look(position);
        }
    }

    private void look(long block) {
        int at = history.index(block);
        PlanarKernel.best().moments(history.samples(), at, BLOCK, sums);
        double power = (sums[PlanarKernel.SUM_II] + sums[PlanarKernel.SUM_QQ]) / BLOCK;
        float peak = PlanarKernel.best().peakPower(history.samples(), at, BLOCK);
        // A burst raises its own block's power, and may have begun in the one before.
        if (peak > WORTH_A_LOOK * Math.min(power, powerBefore) || block - lastHit == BLOCK) {
            inspect(block);
        }
        powerBefore = power;
    }

    private void inspect(long block) {
        int at = history.index(block);
        float level = 0;
        // The loudest of the medians around: the signal may begin here, or its gain may step.
        for (int from = at - CONTEXT; from <= at + BLOCK; from += BLOCK) {
            level = Math.max(level, meanPowerByMedian(from));
        }
        Planar samples = history.samples();
        for (int n = at; n < at + BLOCK && level > 0; n++) {
            float power = samples.power(n);
            if (power > 2 * DENSE * level) {
                boolean certain = power > CERTAIN * level || meanPowerAround(n) > DENSE * level;
                boolean opensBurst = certain && block - lastHit > BLOCK;
                lastHit = certain ? block : lastHit;
                if (certain || (power > LIKELY * level && block - lastHit < KEEPS_COMING)) {
                    history.blanks.blank(n, opensBurst);
                    blankFrom(n, -1, at - BLOCK, level);
                    blankFrom(n, 1, at + BLOCK + CONTEXT - 1, level);
                }
            }
        }
    }

    private float meanPowerByMedian(int from) {
        for (int n = 0; n < scratch.length; n++) {
            scratch[n] = history.samples().power(from + n * STRIDE);
        }
        return Statistics.quantile(scratch, 0, scratch.length, 0.5) / (float) Math.log(2);
    }

    private float meanPowerAround(int centre) {
        float sum = 0;
        for (int n = centre - DENSE_SAMPLES / 2; n < centre + DENSE_SAMPLES / 2; n++) {
            sum += history.samples().power(n);
        }
        return sum / DENSE_SAMPLES;
    }

    private void blankFrom(int hit, int step, int limit, float level) {
        Planar samples = history.samples();
        for (int n = hit, quiet = 0; n != limit && quiet <= BURST_GAP; n += step, quiet++) {
            if (samples.power(n) > IN_A_BURST * level) {
                history.blanks.blank(n, false);
                quiet = 0;
            }
        }
    }
}
