package org.nucast.dsp.spectrum;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.nucast.dsp.Signals;

class SymmetricFirKernelTest {
    @Test
    void vectorMatchesPlainToTheBit() {
        float[] taps = Signals.uniform(7, 1);
        float[] in = Signals.uniform(100, 2);
        for (int length = 0; length <= 70; length++) {
            float[] plain = new float[70];
            float[] vector = new float[70];
            SymmetricFirKernel.filter(taps, in, plain, 0, length);
            VectorSymmetricFirKernel.filter(taps, in, vector, length);
            assertThat(vector).isEqualTo(plain);
        }
    }
}
