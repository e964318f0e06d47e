package org.nucast.modem.internal.conditioning;

import java.util.Arrays;
import java.util.List;
import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.KaiserLowPass;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.math.Statistics;

/** Rebuilds the interferers in a segment of samples, from the towers in the spectra of overlapping blocks. */
final class InterferenceModel {
    static final int BLOCK = 4096;

    /** Samples needed on either side of the segment, and the step from block to block. */
    static final int MARGIN = BLOCK / 2;

    static final int SEGMENT = 8 * MARGIN;
    private static final int BLOCKS = SEGMENT / MARGIN + 1;

    /** Side lobes this low leave nothing that matters of a carrier 50 dB above the signal. */
    private static final double WINDOW_ATTENUATION_DB = 120;

    /** Weaker DC, as a share of all the power, is left to {@link InputLevels}, which measures it for longer. */
    static final double STRONG_DC = 0.25;

    /** A sample of this many times the signal's power, once the interferers are gone, holds an impulse. */
    private static final float IMPULSE = 30;

    /** Each round leaves a third or less of a dense burst's share in the model. */
    private static final int MOST_ROUNDS = 6;

    /** The segment with its margins, for the caller to fill. */
    final Planar samples = new Planar(SEGMENT + 2 * MARGIN);

    /** The interferers over the segment. */
    final Planar all = new Planar(SEGMENT);

    private final Fft fft = new Fft(BLOCK);
    private final float[] window = window();
    private final Planar mended = new Planar(samples.length());
    private final Planar[] blocks = Planar.rows(BLOCKS, BLOCK);
    private final Planar scratch = new Planar(BLOCK);
    private final float[] power = new float[BLOCK];

    /** 1 for each sample, but 0 in the silence before and after the stream, which has no DC either. */
    private final float[] present = new float[samples.length()];

    private final double[] sums = new double[PlanarKernel.MOMENTS];
    private final TowerFinder towers = new TowerFinder();
    private float dcI;
    private float dcQ;
    private boolean strongDc;

    /**
     * An impulse has a share in every tower, and would ring on wherever that was subtracted, beyond the blanker's
     * reach. So the samples that it hit are replaced by the model, and the model is made again.
     *
     * @param doubtful whether to include the towers that could be unscrambled data
     */
    List<Band> fit(boolean doubtful) {
        samples.copyTo(0, mended, 0, mended.length());
        for (int n = 0; n < present.length; n++) {
            present[n] = samples.power(n) > 0 ? 1 : 0;
        }
        for (int round = 1; ; round++) {
            List<Band> found = analyse().stream()
                    .filter(band -> doubtful || band.certain())
                    .toList();
            all.clear();
            for (int n = 0; n < SEGMENT && strongDc; n++) {
                all.re()[n] = dcI * present[MARGIN + n];
                all.im()[n] = dcQ * present[MARGIN + n];
            }
            if (!found.isEmpty()) {
                rebuild(doubtful ? towers.all : towers.certain, all);
            }
            if (round == MOST_ROUNDS || (found.isEmpty() && round > 1) || !mendImpulses()) {
                return found;
            }
        }
    }

    boolean hasDc() {
        return strongDc;
    }

    /** The part of the latest model that could be unscrambled data. */
    Planar doubtfulPart() {
        float[] mask = towers.all.clone();
        PlanarKernel.best().addScaled(towers.certain, -1, mask);
        Planar part = new Planar(SEGMENT);
        rebuild(mask, part);
        return part;
    }

    private List<Band> analyse() {
        // To subtract DC costs no carrier, so it is kept out of the spectrum.
        PlanarKernel.best().moments(mended, MARGIN, SEGMENT, sums);
        float count = Math.max(1, SEGMENT * Statistics.mean(present, MARGIN, MARGIN + SEGMENT));
        dcI = (float) (sums[PlanarKernel.SUM_I] / count);
        dcQ = (float) (sums[PlanarKernel.SUM_Q] / count);
        strongDc = dcI * dcI + dcQ * dcQ > STRONG_DC * (sums[PlanarKernel.SUM_II] + sums[PlanarKernel.SUM_QQ]) / count;
        Arrays.fill(power, 0);
        for (int block = 0; block < BLOCKS; block++) {
            transform(block);
            PlanarKernel.best().addPower(blocks[block], 1f / BLOCKS, power);
        }
        return towers.find(power, blocks[0], blocks[BLOCKS - 1]);
    }

    private void transform(int block) {
        mended.copyTo(block * MARGIN, blocks[block], 0, BLOCK);
        float[] re = blocks[block].re();
        float[] im = blocks[block].im();
        for (int n = 0; n < BLOCK; n++) {
            re[n] = (re[n] - dcI * present[block * MARGIN + n]) * window[n];
            im[n] = (im[n] - dcQ * present[block * MARGIN + n]) * window[n];
        }
        fft.forward(re, im);
    }

    /** Adds what a mask lets through. */
    private void rebuild(float[] mask, Planar sum) {
        for (int block = 0; block < BLOCKS; block++) {
            multiply(blocks[block], mask);
            fft.inverse(scratch.re(), scratch.im());
            multiply(scratch, window);
            int at = (block - 1) * MARGIN;
            for (int n = Math.max(0, -at); n < Math.min(BLOCK, SEGMENT - at); n++) {
                sum.re()[at + n] += scratch.re()[n];
                sum.im()[at + n] += scratch.im()[n];
            }
        }
    }

    private void multiply(Planar values, float[] factors) {
        for (int n = 0; n < BLOCK; n++) {
            scratch.re()[n] = values.re()[n] * factors[n];
            scratch.im()[n] = values.im()[n] * factors[n];
        }
    }

    /** Returns whether that has changed any sample by more than the signal's own size. */
    private boolean mendImpulses() {
        // The window halves a bin's power.
        float signal = 2 * towers.level;
        float greatestChange = 0;
        for (int n = 0; n < SEGMENT; n++) {
            float re = samples.re()[MARGIN + n] - all.re()[n];
            float im = samples.im()[MARGIN + n] - all.im()[n];
            boolean hit = re * re + im * im > IMPULSE * signal;
            float newRe = hit ? all.re()[n] : samples.re()[MARGIN + n];
            float newIm = hit ? all.im()[n] : samples.im()[MARGIN + n];
            float change = Math.abs(newRe - mended.re()[MARGIN + n]) + Math.abs(newIm - mended.im()[MARGIN + n]);
            greatestChange = change > greatestChange ? change : greatestChange;
            mended.re()[MARGIN + n] = newRe;
            mended.im()[MARGIN + n] = newIm;
        }
        return greatestChange * greatestChange > signal;
    }

    /** The window derived from Kaiser's, whose overlapping squares add up to a constant: here the FFT's scale. */
    private static float[] window() {
        KaiserLowPass kaiser = new KaiserLowPass(0.5, MARGIN, WINDOW_ATTENUATION_DB);
        double[] sums = new double[MARGIN + 1];
        for (int n = 0; n <= MARGIN; n++) {
            sums[n] = (n == 0 ? 0 : sums[n - 1]) + kaiser.window(2.0 * n / MARGIN - 1);
        }
        float[] window = new float[BLOCK];
        for (int n = 0; n < MARGIN; n++) {
            window[n] = (float) Math.sqrt(sums[n] / sums[MARGIN] / BLOCK);
            window[BLOCK - 1 - n] = window[n];
        }
        return window;
    }
}
