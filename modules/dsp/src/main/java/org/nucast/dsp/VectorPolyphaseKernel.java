package org.nucast.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import org.nucast.dsp.internal.Simd;

/**
 * {@link PolyphaseKernel} with taps across lanes. The lanes are added up for a whole run at once, in a fixed order:
 * reduceLanes may add in another once compiled, and a seeded run would not repeat.
 */
final class VectorPolyphaseKernel extends PolyphaseKernel {
    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();
    private static final int START = Simd.PADDING / Float.BYTES;

    private static final float[] PARTNERS = Simd.floatPartners(LANES);

    /** The bank, with each filter on a cache line. */
    private final float[] padded;

    /** For each sample, the terms that are yet to be added. The lanes of a vector take its samples in turn, I then Q. */
    private final float[] terms = new float[START + RUN * LANES / 2];

    VectorPolyphaseKernel(float[] bank, int taps, int windowSamples) {
        super(bank, taps, windowSamples);
        padded = new float[START + bank.length];
        System.arraycopy(bank, 0, padded, START, bank.length);
    }

    @Override
    void interpolate(long position, long step, int count, float[] iq, int to) {
        multiply(position, step, count);
        for (int distance = 4; distance < LANES; distance *= 2) {
            halve(distance, 2 * count * LANES / distance);
        }
        System.arraycopy(terms, START, iq, 2 * to, 2 * count);
    }

    /** Two samples at a time, which share the short loop over the taps and the first halving. */
    private void multiply(long start, long step, int count) {
        FloatVector own = FloatVector.fromArray(S, PARTNERS, 0);
        FloatVector next = FloatVector.fromArray(S, PARTNERS, LANES);
        FloatVector nextButOne = FloatVector.fromArray(S, PARTNERS, 2 * LANES);
        VectorMask<Float> isQ = next.lt(own);
        VectorMask<Float> isLate = nextButOne.lt(own);
        for (int n = 0; n < count; n += 2) {
            long early = start + n * step;
            long late = start + Math.min(n + 1, count - 1) * step;
            int earlyFirst = (int) (early >> FRACTION_BITS);
            int lateFirst = (int) (late >> FRACTION_BITS);
            int earlyFilter = START + nearestFilter(early);
            int lateFilter = START + nearestFilter(late);
            FloatVector earlyRe = FloatVector.zero(S);
            FloatVector earlyIm = earlyRe;
            FloatVector lateRe = earlyRe;
            FloatVector lateIm = earlyRe;
            for (int t = 0; t != taps; t += LANES) {
                FloatVector weights = FloatVector.fromArray(S, padded, earlyFilter + t);
                earlyRe = earlyRe.add(weights.mul(FloatVector.fromArray(S, re, earlyFirst + t)));
                earlyIm = earlyIm.add(weights.mul(FloatVector.fromArray(S, im, earlyFirst + t)));
                weights = FloatVector.fromArray(S, padded, lateFilter + t);
                lateRe = lateRe.add(weights.mul(FloatVector.fromArray(S, re, lateFirst + t)));
                lateIm = lateIm.add(weights.mul(FloatVector.fromArray(S, im, lateFirst + t)));
            }
            FloatVector first = earlyRe.blend(earlyIm, isQ).add(next.selectFrom(earlyIm.blend(earlyRe, isQ)));
            FloatVector second = lateRe.blend(lateIm, isQ).add(next.selectFrom(lateIm.blend(lateRe, isQ)));
            first.blend(second, isLate)
                    .add(nextButOne.selectFrom(second.blend(first, isLate)))
                    .intoArray(terms, START + n / 2 * LANES);
        }
    }

    /** Adds lanes to their partners. The lower of each two takes the sum of one vector, and the upper that of the next. */
    private void halve(int distance, int length) {
        FloatVector partners = FloatVector.fromArray(S, PARTNERS, distance * LANES);
        VectorMask<Float> isUpper = partners.lt(FloatVector.fromArray(S, PARTNERS, 0));
        for (int n = 0; 2 * n < length; n += LANES) {
            FloatVector first = FloatVector.fromArray(S, terms, START + 2 * n);
            FloatVector second = FloatVector.fromArray(S, terms, START + 2 * n + LANES);
            first.blend(second, isUpper)
                    .add(partners.selectFrom(second.blend(first, isUpper)))
                    .intoArray(terms, START + n);
        }
    }
}
