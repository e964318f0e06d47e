package org.nucast.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.nucast.dsp.Signals;

class FirKernelTest {
    private static final int[] OFFSETS = {37, 5, 4, 3, 0};

    @Test
    void vectorMatchesPlainToTheBit() {
        for (int to = 3; to <= 60; to++) {
            FirKernel plain = run(new FirKernel(OFFSETS, 100, 60), to);
            FirKernel vector = run(new VectorFirKernel(OFFSETS, 100, 60), to);
            assertThat(vector.outRe).isEqualTo(plain.outRe);
            assertThat(vector.outIm).isEqualTo(plain.outIm);
        }
    }

    private static FirKernel run(FirKernel kernel, int to) {
        long seed = 0;
        for (float[] values : new float[][] {kernel.inRe, kernel.inIm, kernel.tapRe, kernel.tapIm}) {
            System.arraycopy(Signals.uniform(values.length, seed++), 0, values, 0, values.length);
        }
        kernel.filter(3, to);
        return kernel;
    }
}
