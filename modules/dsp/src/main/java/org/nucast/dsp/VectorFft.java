package org.nucast.dsp;

import static org.nucast.dsp.FftPlan.START;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.Simd;

/** Runs an {@link FftPlan}. */
final class VectorFft implements Fft.Kernel {
    static final int MIN_SIZE = 128;

    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    private static final float[] PARTNERS = Simd.floatPartners(LANES);
    private static final float[] REVERSED = FftPlan.reversedLanes(LANES);

    private final int size;
    private final FftPlan.Pass[] passes;
    private final Planar[] scratch;
    private final int[] places;

    VectorFft(int size) {
        this.size = size;
        FftPlan plan = FftPlan.of(size, LANES);
        passes = plan.passes.toArray(new FftPlan.Pass[0]);
        places = plan.places;
        scratch = Planar.rows(2, START + size);
    }

    @Override
    public void forward(float[] real, float[] imaginary) {
        float[] re = real;
        float[] im = imaginary;
        for (int n = 0; n < passes.length; n++) {
            Planar out = scratch[n % 2];
            butterflies(passes[n], re, im, n == 0 ? 0 : START, out.re(), out.im());
            re = out.re();
            im = out.im();
            if (passes[n].laneTimes() > 1) {
                trade(re, passes[n].laneTimes() / 2);
                trade(im, passes[n].laneTimes() / 2);
            }
        }
        if (places.length * LANES < size) {
            joinHalves(re, real);
            joinHalves(im, imaginary);
        } else {
            putInOrder(re, real);
            putInOrder(im, imaginary);
        }
    }

    private void butterflies(FftPlan.Pass pass, float[] re, float[] im, int from, float[] outRe, float[] outIm) {
        int quarter = size / 4;
        int sharedBits = Integer.numberOfTrailingZeros(pass.sharing() * LANES);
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

            // The results go out in the order 0, 2, 1, 3.
            int at = START + (n >> sharedBits) * 6 * LANES;
            int to = START + 4 * n;
            evenSumRe.add(oddSumRe).intoArray(outRe, to);
            evenSumIm.add(oddSumIm).intoArray(outIm, to);
            FloatVector x = evenRe.add(oddIm);
            FloatVector y = evenIm.sub(oddRe);
            FloatVector cos = FloatVector.fromArray(S, twiddles, at);
            FloatVector sin = FloatVector.fromArray(S, twiddles, at + LANES);
            x.mul(cos).sub(y.mul(sin)).intoArray(outRe, to + 2 * LANES);
            x.mul(sin).add(y.mul(cos)).intoArray(outIm, to + 2 * LANES);
            x = evenSumRe.sub(oddSumRe);
            y = evenSumIm.sub(oddSumIm);
            cos = FloatVector.fromArray(S, twiddles, at + 2 * LANES);
            sin = FloatVector.fromArray(S, twiddles, at + 3 * LANES);
            x.mul(cos).sub(y.mul(sin)).intoArray(outRe, to + LANES);
            x.mul(sin).add(y.mul(cos)).intoArray(outIm, to + LANES);
            x = evenRe.sub(oddIm);
            y = evenIm.add(oddRe);
            cos = FloatVector.fromArray(S, twiddles, at + 4 * LANES);
            sin = FloatVector.fromArray(S, twiddles, at + 5 * LANES);
            x.mul(cos).sub(y.mul(sin)).intoArray(outRe, to + 3 * LANES);
            x.mul(sin).add(y.mul(cos)).intoArray(outIm, to + 3 * LANES);
        }
    }

    /** Exchanges the two lowest bits of a vector's number with those of a lane's that count this distance and its half. */
    private static void trade(float[] values, int distance) {
        FloatVector own = FloatVector.fromArray(S, PARTNERS, 0);
        FloatVector far = FloatVector.fromArray(S, PARTNERS, distance * LANES);
        FloatVector near = FloatVector.fromArray(S, PARTNERS, distance / 2 * LANES);
        VectorMask<Float> isFarUp = far.lt(own);
        VectorMask<Float> isNearUp = near.lt(own);
        VectorMask<Float> isNearDown = own.lt(near);
        for (int n = START; n < values.length; n += 4 * LANES) {
            FloatVector a0 = FloatVector.fromArray(S, values, n);
            FloatVector a1 = FloatVector.fromArray(S, values, n + LANES);
            FloatVector a2 = FloatVector.fromArray(S, values, n + 2 * LANES);
            FloatVector a3 = FloatVector.fromArray(S, values, n + 3 * LANES);
            FloatVector b0 = a0.blend(far.selectFrom(a2), isFarUp);
            FloatVector b1 = a1.blend(far.selectFrom(a3), isFarUp);
            FloatVector b2 = far.selectFrom(a0).blend(a2, isFarUp);
            FloatVector b3 = far.selectFrom(a1).blend(a3, isFarUp);
            b0.blend(near.selectFrom(b1), isNearUp).intoArray(values, n);
            b1.blend(near.selectFrom(b0), isNearDown).intoArray(values, n + LANES);
            b2.blend(near.selectFrom(b3), isNearUp).intoArray(values, n + 2 * LANES);
            b3.blend(near.selectFrom(b2), isNearDown).intoArray(values, n + 3 * LANES);
        }
    }

    private void joinHalves(float[] in, float[] out) {
        FloatVector reversed = FloatVector.fromArray(S, REVERSED, 0);
        for (int n = 0, half = size / 2; n < places.length; n++) {
            FloatVector a = FloatVector.fromArray(S, in, places[n]);
            FloatVector b = FloatVector.fromArray(S, in, places[n] + half);
            reversed.selectFrom(a.add(b)).intoArray(out, n * LANES);
            reversed.selectFrom(a.sub(b)).intoArray(out, n * LANES + half);
        }
    }

    private void putInOrder(float[] in, float[] out) {
        FloatVector reversed = FloatVector.fromArray(S, REVERSED, 0);
        for (int n = 0; n < places.length; n++) {
            reversed.selectFrom(FloatVector.fromArray(S, in, places[n])).intoArray(out, n * LANES);
        }
    }
}
