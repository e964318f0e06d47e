package org.nucast.dsp;

import org.jtransforms.fft.FloatFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** JTransforms: the portable path, and the reference for {@link VectorFft}. */
final class PlainFft implements Fft.Kernel {
    static {
        // Threads belong to the caller.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final FloatFFT_1D transform;
    private final float[] interleaved;

    PlainFft(int size) {
        transform = new FloatFFT_1D(size);
        interleaved = new float[2 * size];
    }

    @Override
    public void forward(float[] real, float[] imaginary) {
        for (int n = 0; n < interleaved.length / 2; n++) {
            interleaved[2 * n] = real[n];
            interleaved[2 * n + 1] = imaginary[n];
        }
        transform.complexForward(interleaved);
        for (int n = 0; n < interleaved.length / 2; n++) {
            real[n] = interleaved[2 * n];
            imaginary[n] = interleaved[2 * n + 1];
        }
    }
}
