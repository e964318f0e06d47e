package org.nucast.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Stockham's autosort FFT in radix 2. Every pass combines the two halves of its input and writes sums and differences
 * in alternating runs, which double in length from pass to pass. Runs shorter than a vector are woven by a shuffle.
 */
final class VectorFft implements Fft.Kernel {
    static final int MIN_SIZE = 128;

    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    private final int half;
    private final float[] scratchRe;
    private final float[] scratchIm;
    private final Pass[] passes;

    /** Twiddles are held for each element while runs are short, and for each run after that. */
    private record Pass(int run, float[] cos, float[] sin, float[] weave) {}

    VectorFft(int size) {
        half = size / 2;
        scratchRe = new float[size];
        scratchIm = new float[size];
        float[] cos = new float[half];
        float[] sin = new float[half];
        for (int n = 0; n < half; n++) {
            cos[n] = (float) Math.cos(Math.PI * n / half);
            sin[n] = (float) -Math.sin(Math.PI * n / half);
        }
        passes = new Pass[Integer.numberOfTrailingZeros(size)];
        for (int p = 0; p < passes.length; p++) {
            int run = 1 << p;
            passes[p] = run < LANES
                    ? new Pass(run, held(cos, run), held(sin, run), weave(run))
                    : new Pass(run, cos, sin, new float[0]);
        }
    }

    private static float[] held(float[] twiddles, int run) {
        float[] held = new float[twiddles.length];
        for (int n = 0; n < held.length; n++) {
            held[n] = twiddles[n & -run];
        }
        return held;
    }

    private static float[] weave(int run) {
        float[] source = new float[2 * LANES];
        for (int n = 0; n < source.length; n++) {
            int runIndex = n / run;
            int lane = runIndex / 2 * run + n % run;
            source[n] = lane + runIndex % 2 * LANES;
        }
        return source;
    }

    @Override
    public void forward(float[] real, float[] imaginary) {
        for (int p = 0; p < passes.length; p++) {
            // The last pass may work in place, which evens out an odd number of them.
            boolean fromScratch = p % 2 == 1;
            boolean toScratch = !fromScratch && p + 1 < passes.length;
            float[] re = fromScratch ? scratchRe : real;
            float[] im = fromScratch ? scratchIm : imaginary;
            float[] outRe = toScratch ? scratchRe : real;
            float[] outIm = toScratch ? scratchIm : imaginary;
            if (passes[p].run < LANES) {
                shortRuns(passes[p], re, im, outRe, outIm);
            } else {
                longRuns(passes[p], re, im, outRe, outIm);
            }
        }
    }

    private void shortRuns(Pass pass, float[] re, float[] im, float[] outRe, float[] outIm) {
        FloatVector low = FloatVector.fromArray(S, pass.weave, 0);
        FloatVector high = FloatVector.fromArray(S, pass.weave, LANES);
        for (int n = 0; n < half; n += LANES) {
            FloatVector aRe = FloatVector.fromArray(S, re, n);
            FloatVector aIm = FloatVector.fromArray(S, im, n);
            FloatVector bRe = FloatVector.fromArray(S, re, n + half);
            FloatVector bIm = FloatVector.fromArray(S, im, n + half);
            FloatVector cos = FloatVector.fromArray(S, pass.cos, n);
            FloatVector sin = FloatVector.fromArray(S, pass.sin, n);
            FloatVector sumRe = aRe.add(bRe);
            FloatVector sumIm = aIm.add(bIm);
            FloatVector diffRe = aRe.sub(bRe);
            FloatVector diffIm = aIm.sub(bIm);
            FloatVector turnedRe = diffRe.mul(cos).sub(diffIm.mul(sin));
            FloatVector turnedIm = diffRe.mul(sin).add(diffIm.mul(cos));
            low.selectFrom(sumRe, turnedRe).intoArray(outRe, 2 * n);
            high.selectFrom(sumRe, turnedRe).intoArray(outRe, 2 * n + LANES);
            low.selectFrom(sumIm, turnedIm).intoArray(outIm, 2 * n);
            high.selectFrom(sumIm, turnedIm).intoArray(outIm, 2 * n + LANES);
        }
    }

    private void longRuns(Pass pass, float[] re, float[] im, float[] outRe, float[] outIm) {
        int run = pass.run;
        for (int n = 0; n < half; n += LANES) {
            int runStart = n & -run;
            FloatVector cos = FloatVector.broadcast(S, pass.cos[runStart]);
            FloatVector sin = FloatVector.broadcast(S, pass.sin[runStart]);
            FloatVector aRe = FloatVector.fromArray(S, re, n);
            FloatVector aIm = FloatVector.fromArray(S, im, n);
            FloatVector bRe = FloatVector.fromArray(S, re, n + half);
            FloatVector bIm = FloatVector.fromArray(S, im, n + half);
            FloatVector diffRe = aRe.sub(bRe);
            FloatVector diffIm = aIm.sub(bIm);
            int to = n + runStart;
            aRe.add(bRe).intoArray(outRe, to);
            aIm.add(bIm).intoArray(outIm, to);
            diffRe.mul(cos).sub(diffIm.mul(sin)).intoArray(outRe, to + run);
            diffRe.mul(sin).add(diffIm.mul(cos)).intoArray(outIm, to + run);
        }
    }
}
