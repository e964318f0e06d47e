package org.nucast.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.nucast.dsp.internal.Simd;

/** Runs an {@link FftPlan}. Runs shorter than a vector are woven by shuffles; the butterfly is written out for both. */
final class VectorFft implements Fft.Kernel {
    static final int MIN_SIZE = 128;

    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();
    private static final int START = Simd.PADDING / Float.BYTES;

    private final FftPlan.Pass[] passes;
    private final int quarter;
    /** Between passes the values lie in one of two halves, on cache lines. */
    private final float[] scratchRe;

    private final float[] scratchIm;

    VectorFft(int size) {
        passes = FftPlan.of(size, LANES).passes.toArray(new FftPlan.Pass[0]);
        quarter = size / 4;
        scratchRe = new float[START + 2 * size];
        scratchIm = new float[START + 2 * size];
    }

    @Override
    public void forward(float[] real, float[] imaginary) {
        float[] re = real;
        float[] im = imaginary;
        int from = 0;
        for (FftPlan.Pass pass : passes) {
            boolean isLast = pass.run() == quarter;
            int to = isLast ? 0 : from == START ? START + 4 * quarter : START;
            float[] outRe = isLast ? real : scratchRe;
            float[] outIm = isLast ? imaginary : scratchIm;
            if (pass.run() < LANES) {
                shortRuns(pass, re, im, from, outRe, outIm, to);
            } else {
                longRuns(pass, re, im, from, outRe, outIm, to);
            }
            re = outRe;
            im = outIm;
            from = to;
        }
        if (from != 0) {
            joinHalves(re, from, real);
            joinHalves(im, from, imaginary);
        }
    }

    private void shortRuns(
            FftPlan.Pass pass, float[] re, float[] im, int from, float[] outRe, float[] outIm, int first) {
        FloatVector low = FloatVector.fromArray(S, pass.weave(), 0);
        FloatVector high = FloatVector.fromArray(S, pass.weave(), LANES);
        FloatVector wideLow = FloatVector.fromArray(S, pass.weave(), 2 * LANES);
        FloatVector wideHigh = FloatVector.fromArray(S, pass.weave(), 3 * LANES);
        float[] twiddles = pass.twiddles();
        for (int n = 0; n < quarter; n += LANES) {
            FloatVector aRe = FloatVector.fromArray(S, re, from + n);
            FloatVector bRe = FloatVector.fromArray(S, re, from + n + quarter);
            FloatVector cRe = FloatVector.fromArray(S, re, from + n + 2 * quarter);
            FloatVector dRe = FloatVector.fromArray(S, re, from + n + 3 * quarter);
            FloatVector evenSumRe = aRe.add(cRe);
            FloatVector evenRe = aRe.sub(cRe);
            FloatVector oddSumRe = bRe.add(dRe);
            FloatVector oddRe = bRe.sub(dRe);
            FloatVector aIm = FloatVector.fromArray(S, im, from + n);
            FloatVector bIm = FloatVector.fromArray(S, im, from + n + quarter);
            FloatVector cIm = FloatVector.fromArray(S, im, from + n + 2 * quarter);
            FloatVector dIm = FloatVector.fromArray(S, im, from + n + 3 * quarter);
            FloatVector evenSumIm = aIm.add(cIm);
            FloatVector evenIm = aIm.sub(cIm);
            FloatVector oddSumIm = bIm.add(dIm);
            FloatVector oddIm = bIm.sub(dIm);

            FloatVector re0 = evenSumRe.add(oddSumRe);
            FloatVector im0 = evenSumIm.add(oddSumIm);
            FloatVector x = evenRe.add(oddIm);
            FloatVector y = evenIm.sub(oddRe);
            FloatVector cos = FloatVector.fromArray(S, twiddles, 6 * n);
            FloatVector sin = FloatVector.fromArray(S, twiddles, 6 * n + LANES);
            FloatVector re1 = x.mul(cos).sub(y.mul(sin));
            FloatVector im1 = x.mul(sin).add(y.mul(cos));
            x = evenSumRe.sub(oddSumRe);
            y = evenSumIm.sub(oddSumIm);
            cos = FloatVector.fromArray(S, twiddles, 6 * n + 2 * LANES);
            sin = FloatVector.fromArray(S, twiddles, 6 * n + 3 * LANES);
            FloatVector re2 = x.mul(cos).sub(y.mul(sin));
            FloatVector im2 = x.mul(sin).add(y.mul(cos));
            x = evenRe.sub(oddIm);
            y = evenIm.add(oddRe);
            cos = FloatVector.fromArray(S, twiddles, 6 * n + 4 * LANES);
            sin = FloatVector.fromArray(S, twiddles, 6 * n + 5 * LANES);
            FloatVector re3 = x.mul(cos).sub(y.mul(sin));
            FloatVector im3 = x.mul(sin).add(y.mul(cos));

            FloatVector early = low.selectFrom(re0, re1);
            FloatVector late = low.selectFrom(re2, re3);
            wideLow.selectFrom(early, late).intoArray(outRe, first + 4 * n);
            wideHigh.selectFrom(early, late).intoArray(outRe, first + 4 * n + LANES);
            early = high.selectFrom(re0, re1);
            late = high.selectFrom(re2, re3);
            wideLow.selectFrom(early, late).intoArray(outRe, first + 4 * n + 2 * LANES);
            wideHigh.selectFrom(early, late).intoArray(outRe, first + 4 * n + 3 * LANES);

            early = low.selectFrom(im0, im1);
            late = low.selectFrom(im2, im3);
            wideLow.selectFrom(early, late).intoArray(outIm, first + 4 * n);
            wideHigh.selectFrom(early, late).intoArray(outIm, first + 4 * n + LANES);
            early = high.selectFrom(im0, im1);
            late = high.selectFrom(im2, im3);
            wideLow.selectFrom(early, late).intoArray(outIm, first + 4 * n + 2 * LANES);
            wideHigh.selectFrom(early, late).intoArray(outIm, first + 4 * n + 3 * LANES);
        }
    }

    private void longRuns(
            FftPlan.Pass pass, float[] re, float[] im, int from, float[] outRe, float[] outIm, int first) {
        int run = pass.run();
        int runBits = Integer.numberOfTrailingZeros(run);
        float[] twiddles = pass.twiddles();
        for (int n = 0; n < quarter; n += LANES) {
            int at = 6 * (n >> runBits);
            FloatVector aRe = FloatVector.fromArray(S, re, from + n);
            FloatVector bRe = FloatVector.fromArray(S, re, from + n + quarter);
            FloatVector cRe = FloatVector.fromArray(S, re, from + n + 2 * quarter);
            FloatVector dRe = FloatVector.fromArray(S, re, from + n + 3 * quarter);
            FloatVector evenSumRe = aRe.add(cRe);
            FloatVector evenRe = aRe.sub(cRe);
            FloatVector oddSumRe = bRe.add(dRe);
            FloatVector oddRe = bRe.sub(dRe);
            FloatVector aIm = FloatVector.fromArray(S, im, from + n);
            FloatVector bIm = FloatVector.fromArray(S, im, from + n + quarter);
            FloatVector cIm = FloatVector.fromArray(S, im, from + n + 2 * quarter);
            FloatVector dIm = FloatVector.fromArray(S, im, from + n + 3 * quarter);
            FloatVector evenSumIm = aIm.add(cIm);
            FloatVector evenIm = aIm.sub(cIm);
            FloatVector oddSumIm = bIm.add(dIm);
            FloatVector oddIm = bIm.sub(dIm);

            FloatVector re0 = evenSumRe.add(oddSumRe);
            FloatVector im0 = evenSumIm.add(oddSumIm);
            FloatVector x = evenRe.add(oddIm);
            FloatVector y = evenIm.sub(oddRe);
            FloatVector cos = FloatVector.broadcast(S, twiddles[at]);
            FloatVector sin = FloatVector.broadcast(S, twiddles[at + 1]);
            FloatVector re1 = x.mul(cos).sub(y.mul(sin));
            FloatVector im1 = x.mul(sin).add(y.mul(cos));
            x = evenSumRe.sub(oddSumRe);
            y = evenSumIm.sub(oddSumIm);
            cos = FloatVector.broadcast(S, twiddles[at + 2]);
            sin = FloatVector.broadcast(S, twiddles[at + 3]);
            FloatVector re2 = x.mul(cos).sub(y.mul(sin));
            FloatVector im2 = x.mul(sin).add(y.mul(cos));
            x = evenRe.sub(oddIm);
            y = evenIm.add(oddRe);
            cos = FloatVector.broadcast(S, twiddles[at + 4]);
            sin = FloatVector.broadcast(S, twiddles[at + 5]);
            FloatVector re3 = x.mul(cos).sub(y.mul(sin));
            FloatVector im3 = x.mul(sin).add(y.mul(cos));

            int to = first + n + 3 * (n & -run);
            re0.intoArray(outRe, to);
            re1.intoArray(outRe, to + run);
            re2.intoArray(outRe, to + 2 * run);
            re3.intoArray(outRe, to + 3 * run);
            im0.intoArray(outIm, to);
            im1.intoArray(outIm, to + run);
            im2.intoArray(outIm, to + 2 * run);
            im3.intoArray(outIm, to + 3 * run);
        }
    }

    private void joinHalves(float[] in, int from, float[] out) {
        for (int n = 0, half = 2 * quarter; n < half; n += LANES) {
            FloatVector a = FloatVector.fromArray(S, in, from + n);
            FloatVector b = FloatVector.fromArray(S, in, from + n + half);
            a.add(b).intoArray(out, n);
            a.sub(b).intoArray(out, n + half);
        }
    }
}
