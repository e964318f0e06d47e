package org.nucast.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Runs an {@link FftPlan}. Runs shorter than a vector are woven by shuffles; the butterfly is written out for both. */
final class VectorFft implements Fft.Kernel {
    static final int MIN_SIZE = 128;

    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    private final FftPlan.Pass[] passes;
    private final int quarter;
    private final float[] scratchRe;
    private final float[] scratchIm;

    VectorFft(int size) {
        passes = FftPlan.of(size, LANES).passes.toArray(new FftPlan.Pass[0]);
        quarter = size / 4;
        scratchRe = new float[size];
        scratchIm = new float[size];
    }

    @Override
    public void forward(float[] real, float[] imaginary) {
        float[] re = real;
        float[] im = imaginary;
        for (FftPlan.Pass pass : passes) {
            // The last pass may work in place, which evens out an odd number of them.
            boolean toScratch = re == real && pass.run() < quarter;
            float[] outRe = toScratch ? scratchRe : real;
            float[] outIm = toScratch ? scratchIm : imaginary;
            if (pass.run() < LANES) {
                shortRuns(pass, re, im, outRe, outIm);
            } else {
                longRuns(pass, re, im, outRe, outIm);
            }
            re = outRe;
            im = outIm;
        }
        if (passes[passes.length - 1].run() < quarter) {
            joinHalves(re, real);
            joinHalves(im, imaginary);
        }
    }

    private void shortRuns(FftPlan.Pass pass, float[] re, float[] im, float[] outRe, float[] outIm) {
        FloatVector low = FloatVector.fromArray(S, pass.weave(), 0);
        FloatVector high = FloatVector.fromArray(S, pass.weave(), LANES);
        FloatVector wideLow = FloatVector.fromArray(S, pass.weave(), 2 * LANES);
        FloatVector wideHigh = FloatVector.fromArray(S, pass.weave(), 3 * LANES);
        float[] twiddles = pass.twiddles();
        for (int n = 0; n < quarter; n += LANES) {
            FloatVector aRe = FloatVector.fromArray(S, re, n);
            FloatVector bRe = FloatVector.fromArray(S, re, n + quarter);
            FloatVector cRe = FloatVector.fromArray(S, re, n + 2 * quarter);
            FloatVector dRe = FloatVector.fromArray(S, re, n + 3 * quarter);
            FloatVector evenSumRe = aRe.add(cRe);
            FloatVector evenRe = aRe.sub(cRe);
            FloatVector oddSumRe = bRe.add(dRe);
            FloatVector oddRe = bRe.sub(dRe);
            FloatVector aIm = FloatVector.fromArray(S, im, n);
            FloatVector bIm = FloatVector.fromArray(S, im, n + quarter);
            FloatVector cIm = FloatVector.fromArray(S, im, n + 2 * quarter);
            FloatVector dIm = FloatVector.fromArray(S, im, n + 3 * quarter);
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
            wideLow.selectFrom(early, late).intoArray(outRe, 4 * n);
            wideHigh.selectFrom(early, late).intoArray(outRe, 4 * n + LANES);
            early = high.selectFrom(re0, re1);
            late = high.selectFrom(re2, re3);
            wideLow.selectFrom(early, late).intoArray(outRe, 4 * n + 2 * LANES);
            wideHigh.selectFrom(early, late).intoArray(outRe, 4 * n + 3 * LANES);

            early = low.selectFrom(im0, im1);
            late = low.selectFrom(im2, im3);
            wideLow.selectFrom(early, late).intoArray(outIm, 4 * n);
            wideHigh.selectFrom(early, late).intoArray(outIm, 4 * n + LANES);
            early = high.selectFrom(im0, im1);
            late = high.selectFrom(im2, im3);
            wideLow.selectFrom(early, late).intoArray(outIm, 4 * n + 2 * LANES);
            wideHigh.selectFrom(early, late).intoArray(outIm, 4 * n + 3 * LANES);
        }
    }

    private void longRuns(FftPlan.Pass pass, float[] re, float[] im, float[] outRe, float[] outIm) {
        int run = pass.run();
        int runBits = Integer.numberOfTrailingZeros(run);
        float[] twiddles = pass.twiddles();
        for (int n = 0; n < quarter; n += LANES) {
            int at = 6 * (n >> runBits);
            FloatVector aRe = FloatVector.fromArray(S, re, n);
            FloatVector bRe = FloatVector.fromArray(S, re, n + quarter);
            FloatVector cRe = FloatVector.fromArray(S, re, n + 2 * quarter);
            FloatVector dRe = FloatVector.fromArray(S, re, n + 3 * quarter);
            FloatVector evenSumRe = aRe.add(cRe);
            FloatVector evenRe = aRe.sub(cRe);
            FloatVector oddSumRe = bRe.add(dRe);
            FloatVector oddRe = bRe.sub(dRe);
            FloatVector aIm = FloatVector.fromArray(S, im, n);
            FloatVector bIm = FloatVector.fromArray(S, im, n + quarter);
            FloatVector cIm = FloatVector.fromArray(S, im, n + 2 * quarter);
            FloatVector dIm = FloatVector.fromArray(S, im, n + 3 * quarter);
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

            int to = n + 3 * (n & -run);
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

    private void joinHalves(float[] in, float[] out) {
        for (int n = 0, half = 2 * quarter; n < half; n += LANES) {
            FloatVector a = FloatVector.fromArray(S, in, n);
            FloatVector b = FloatVector.fromArray(S, in, n + half);
            a.add(b).intoArray(out, n);
            a.sub(b).intoArray(out, n + half);
        }
    }
}
