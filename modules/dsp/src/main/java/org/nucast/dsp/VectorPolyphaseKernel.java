package org.nucast.dsp;

import jdk.incubator.vector.FloatVector;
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

    /** Lane numbers across a pair of vectors that interleave them, and that pick their even and then odd samples. */
    private static final float[] ZIP = new float[2 * LANES];

    private static final float[] UNZIP = new float[2 * LANES];

    static {
        for (int n = 0; n < 2 * LANES; n++) {
            int zipped = n / 2 + n % 2 * LANES;
            int unzipped = n % LANES / 2 * 4 + n / LANES * 2 + n % 2;
            ZIP[n] = zipped;
            UNZIP[n] = unzipped;
        }
    }

    /** The bank, with each filter on a cache line. */
    private final float[] padded;

    /** For each sample, the terms that are yet to be added: I, Q, I, Q and so on. */
    private final float[] terms = new float[START + RUN * LANES / 2];

    VectorPolyphaseKernel(float[] bank, int taps, int windowSamples) {
        super(bank, taps, windowSamples);
        padded = new float[START + bank.length];
        System.arraycopy(bank, 0, padded, START, bank.length);
    }

    @Override
    void interpolate(long position, long step, int count, float[] iq, int to) {
        multiply(position, step, count);
        for (int each = LANES / 2; each > 2; each /= 2) {
            halve(count * each);
        }
        System.arraycopy(terms, START, iq, 2 * to, 2 * count);
    }

    /** Two samples at a time, which share the short loop over the taps and the first halving. */
    private void multiply(long start, long step, int count) {
        FloatVector low = FloatVector.fromArray(S, ZIP, 0);
        FloatVector high = FloatVector.fromArray(S, ZIP, LANES);
        FloatVector even = FloatVector.fromArray(S, UNZIP, 0);
        FloatVector odd = FloatVector.fromArray(S, UNZIP, LANES);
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
            FloatVector first = low.selectFrom(earlyRe, earlyIm).add(high.selectFrom(earlyRe, earlyIm));
            FloatVector second = low.selectFrom(lateRe, lateIm).add(high.selectFrom(lateRe, lateIm));
            even.selectFrom(first, second).add(odd.selectFrom(first, second)).intoArray(terms, START + n / 2 * LANES);
        }
    }

    private void halve(int length) {
        FloatVector even = FloatVector.fromArray(S, UNZIP, 0);
        FloatVector odd = FloatVector.fromArray(S, UNZIP, LANES);
        for (int n = 0; 2 * n < length; n += LANES) {
            FloatVector first = FloatVector.fromArray(S, terms, START + 2 * n);
            FloatVector second = FloatVector.fromArray(S, terms, START + 2 * n + LANES);
            even.selectFrom(first, second).add(odd.selectFrom(first, second)).intoArray(terms, START + n);
        }
    }
}
