package org.nucast.dsp.internal;

/** The loops that join two antennas, in plain code; {@link VectorAntennaKernel} is the twin. Any length will do. */
public class AntennaKernel {
    /** Keeps a division by a weight of zero finite. */
    static final float TINY = 1e-12f;

    /** Counts the other layer as a little noisy however strong it is, so that rounding cannot make a weight negative. */
    static final float DOUBT = 1 + 1e-5f;

    private static final class Best {
        static final AntennaKernel KERNEL = Simd.ENABLED ? VectorAntennaKernel.create() : new AntennaKernel();
    }

    AntennaKernel() {}

    public static AntennaKernel best() {
        return Best.KERNEL;
    }

    /** Maximum ratio: makes a range of values the weighted mean of themselves and others, and adds up the weights. */
    public void combine(Planar values, float[] weight, Planar other, float[] otherWeight, int from, int to) {
        for (int n = from; n < to; n++) {
            weight[n] += otherWeight[n];
            float share = otherWeight[n] / (weight[n] + TINY);
            values.re()[n] = values.re()[n] * (1 - share) + other.re()[n] * share;
            values.im()[n] = values.im()[n] * (1 - share) + other.im()[n] * share;
        }
    }

    /**
     * Parts two cells of unit power by the unbiased linear estimate of least error. With y = H x + noise of variance 1,
     * {@code values} goes from Hᴴ y to x, and {@code weight} from the diagonal of Hᴴ H to one over the variance of noise
     * and crosstalk.
     *
     * @param cross the upper right of Hᴴ H, for each pair from {@code pair} on
     * @param first where the pairs' first cells start, and {@code second} their second ones
     */
    public void separate(Planar values, float[] weight, int first, int second, Planar cross, int pair, int count) {
        for (int n = 0; n < count; n++) {
            int a = first + n;
            int b = second + n;
            float aRe = values.re()[a];
            float aIm = values.im()[a];
            float bRe = values.re()[b];
            float bIm = values.im()[b];
            float crossRe = cross.re()[pair + n];
            float crossIm = cross.im()[pair + n];
            float overA = 1 / (weight[a] * DOUBT + 1);
            float overB = 1 / (weight[b] * DOUBT + 1);
            weight[a] -= cross.power(pair + n) * overB;
            weight[b] -= cross.power(pair + n) * overA;
            values.re()[a] = (aRe - (crossRe * bRe - crossIm * bIm) * overB) / (weight[a] + TINY);
            values.im()[a] = (aIm - (crossRe * bIm + crossIm * bRe) * overB) / (weight[a] + TINY);
            values.re()[b] = (bRe - (crossRe * aRe + crossIm * aIm) * overA) / (weight[b] + TINY);
            values.im()[b] = (bIm - (crossRe * aIm - crossIm * aRe) * overA) / (weight[b] + TINY);
        }
    }
}
