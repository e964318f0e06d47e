package org.nucast.dsp;

import org.nucast.dsp.internal.Simd;

/** The discrete Fourier transform of a power-of-two length, in place and unscaled. Not thread-safe. */
public final class Fft {
    private final int size;
    private final Kernel kernel;

    public Fft(int size) {
        if (Integer.bitCount(size) != 1 || size < 0) {
            throw new IllegalArgumentException("an FFT's length must be a power of two, not " + size);
        }
        this.size = size;
        kernel = Simd.ENABLED && size >= VectorFft.MIN_SIZE ? new VectorFft(size) : new PlainFft(size);
    }

    public int size() {
        return size;
    }

    /** X[k] = Σ x[n] exp(−2πj nk/N). */
    public void forward(float[] re, float[] im) {
        kernel.forward(re, im);
    }

    /** x[n] = Σ X[k] exp(+2πj nk/N). */
    public void inverse(float[] re, float[] im) {
        // Exchanging the real and imaginary parts on both sides turns the exponent's sign.
        kernel.forward(im, re);
    }

    interface Kernel {
        void forward(float[] real, float[] imaginary);
    }
}
