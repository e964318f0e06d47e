package org.nucast.dsp.internal;

/** Weighted sums over two rows, a and b: of a times the conjugate of b, and of the power of each. */
public record Correlation(float re, float im, float powerA, float powerB) {
    public Correlation plus(Correlation other) {
        return new Correlation(re + other.re, im + other.im, powerA + other.powerA, powerB + other.powerB);
    }

    /** The square of the correlation coefficient, from 0 to 1; 0 for silence. */
    public float coherence() {
        return Math.min(1, (re * re + im * im) / (powerA + Float.MIN_NORMAL) / (powerB + Float.MIN_NORMAL));
    }
}
