package org.nucast.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.internal.Planar;

class FftKernelTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 64, 128, 1024, 2048, 8192})
    void aToneFallsIntoItsBinAndComesBack(int size) {
        int bin = size * 3 / 7 + 1;
        Planar x = new Planar(size);
        x.fillWithTone((double) bin / size, 1);
        Fft fft = new Fft(size);

        fft.forward(x.re(), x.im());
        for (int k = 0; k < size; k++) {
            assertThat(Math.hypot(x.re()[k] - (k == bin ? size : 0), x.im()[k])).isLessThan(1e-5 * size);
        }

        fft.inverse(x.re(), x.im());
        assertThat(x.im()[1] / size).isCloseTo((float) Math.sin(Math.TAU * bin / size), within(1e-5f));
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 1024, 2048, 4096, 8192})
    void theVectorPathMatchesJTransforms(int size) {
        Planar expected = new Planar(size);
        new GaussianNoise(size).fill(expected.re(), 0, size, 1);
        new GaussianNoise(-size).fill(expected.im(), 0, size, 1);
        Planar actual = new Planar(expected.re().clone(), expected.im().clone());

        new PlainFft(size).forward(expected.re(), expected.im());
        new VectorFft(size).forward(actual.re(), actual.im());

        float tolerance = 3e-6f * (float) Math.sqrt(size);
        assertThat(actual.re()).containsExactly(expected.re(), within(tolerance));
        assertThat(actual.im()).containsExactly(expected.im(), within(tolerance));
    }
}
