package org.nucast.dsp;

import java.io.IOException;

/** Endless seeded Gaussian noise that is flat over a band round zero, and 70 dB down from 8% beyond it. */
public final class BandLimitedNoise implements SampleSource {
    /** White noise is made this much wider than the band, to leave the interpolator room to roll off. */
    private static final double WIDENING = 1.04;

    /** Only ratios matter; this keeps the rates far from where they would be rounded. */
    private static final double NOMINAL_RATE = 1e9;

    private final SampleSource source;

    /**
     * @param occupiedFraction the flat band's share of the sample rate; above 0.96 the noise is white
     * @param rms of all the noise, true to 0.05 dB
     */
    public BandLimitedNoise(double occupiedFraction, double rms, long seed) {
        if (!(occupiedFraction * Resampler.MAX_RATIO >= 1 && occupiedFraction <= 1)) {
            throw new InvalidInputException(
                    "the noise's width must lie between a thousandth of the sample rate and all of it");
        }
        GaussianNoise noise = new GaussianNoise(seed);
        SampleSource white = (iq, offset, count) -> {
            noise.fill(iq, 2 * offset, 2 * count, rms / Math.sqrt(2));
            return count;
        };
        double whiteRate = NOMINAL_RATE * noiseBandwidth(occupiedFraction);
        source = new RateConversion(NOMINAL_RATE, NOMINAL_RATE * occupiedFraction, whiteRate, 0).from(white);
    }

    /** The noise's power over its density within the band, as a share of the sample rate. */
    public static double noiseBandwidth(double occupiedFraction) {
        return Math.min(1, WIDENING * occupiedFraction);
    }

    @Override
    public int read(float[] iq, int offset, int count) throws IOException {
        return source.read(iq, offset, count);
    }
}
