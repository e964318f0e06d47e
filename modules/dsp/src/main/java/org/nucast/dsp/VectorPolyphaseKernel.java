package org.nucast.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.nucast.dsp.internal.Simd;

/**
 * {@link PolyphaseKernel} with taps across lanes. The lanes are added up for a whole run at once, in a fixed order:
 * reduceLanes may add in another once compiled, and a seeded run would not repeat.
 */
final class VectorPolyphaseKernel extends PolyphaseKernel {
    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED.length() > TAP_MULTIPLE
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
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
    private final float[] terms = new float[START + RUN * LANES];

    VectorPolyphaseKernel(float[] bank, int taps, int windowSamples) {
        super(bank, taps, windowSamples);
        padded = new float[START + bank.length];
        System.arraycopy(bank, 0, padded, START, bank.length);
    }

    @Override
    void interpolate(long position, long step, int count, float[] iq, int to) {
        multiply(position, step, count);
        for (int each = LANES; each > 2; each /= 2) {
            halve(count * each);
        }
        System.arraycopy(terms, START, iq, 2 * to, 2 * count);
    }

    private void multiply(long start, long step, int count) {
        FloatVector low = FloatVector.fromArray(S, ZIP, 0);
        FloatVector high = FloatVector.fromArray(S, ZIP, LANES);
        long position = start;
        for (int n = 0; n < count; n++, position += step) {
            int first = (int) (position >> FRACTION_BITS);
            int filter = nearestFilter(position);
            FloatVector sumRe = FloatVector.zero(S);
            FloatVector sumIm = FloatVector.zero(S);
            for (int t = 0; t < taps; t += LANES) {
                FloatVector weights = FloatVector.fromArray(S, padded, START + filter + t);
                sumRe = sumRe.add(weights.mul(FloatVector.fromArray(S, re, first + t)));
                sumIm = sumIm.add(weights.mul(FloatVector.fromArray(S, im, first + t)));
            }
            low.selectFrom(sumRe, sumIm).add(high.selectFrom(sumRe, sumIm)).intoArray(terms, START + n * LANES);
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
