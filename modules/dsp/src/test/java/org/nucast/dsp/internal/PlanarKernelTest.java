package org.nucast.dsp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.GaussianNoise;

class PlanarKernelTest {
    private static final int LENGTH = 5 * PlanarKernel.GRAIN;

    private final PlanarKernel plain = new PlanarKernel();
    private final PlanarKernel vector = VectorPlanarKernel.create();

    private static float[] noise(int length, int seed) {
        float[] values = new float[length];
        new GaussianNoise(seed).fill(values, 0, length, 1);
        return values;
    }

    private static Planar signal(int length, int seed) {
        return new Planar(noise(length, seed), noise(length, -seed));
    }

    private void assertTwinsAgree(BiConsumer<PlanarKernel, Planar> operation) {
        Planar expected = signal(LENGTH, 1);
        Planar actual = signal(LENGTH, 1);
        operation.accept(plain, expected);
        operation.accept(vector, actual);
        assertThat(expected.re()).isNotEqualTo(signal(LENGTH, 1).re());
        assertThat(actual.re()).isEqualTo(expected.re());
        assertThat(actual.im()).isEqualTo(expected.im());
    }

    @Test
    void splitAgreesAtEveryLengthAndScrubsWhatIsNotFinite() {
        float[] iq = noise(2 * LENGTH, 2);
        iq[6] = Float.NaN;
        iq[9] = Float.NEGATIVE_INFINITY;
        for (int count = 1; count < LENGTH - 5; count++) {
            int samples = count;
            assertTwinsAgree((kernel, out) -> kernel.split(iq, 3, out, 5, samples));
        }
        Planar out = new Planar(LENGTH);
        vector.split(iq, 0, out, 0, LENGTH);
        assertThat(new float[] {out.re()[3], out.im()[3], out.im()[4]}).containsExactly(0, iq[7], 0);
    }

    @Test
    void mergeAgrees() {
        assertTwinsAgree((kernel, out) -> kernel.merge(signal(2 * PlanarKernel.GRAIN, 3), 0.3f, out.re(), 1));
    }

    @Test
    void mixAgrees() {
        PlanarKernel.Correction correction = new PlanarKernel.Correction(0.1f, -0.2f, -1.1f, 0.05f);
        assertTwinsAgree((kernel, out) -> kernel.mix(signal(LENGTH + 7, 4), 7, correction, signal(LENGTH, 5), out));
    }

    @Test
    void filterAgrees() {
        assertTwinsAgree((kernel, out) -> kernel.filter(signal(LENGTH, 6), 3, noise(24, 7), out, 9));
    }

    @Test
    void peakPowerAgrees() {
        assertTwinsAgree((kernel, out) -> out.re()[0] = kernel.peakPower(signal(LENGTH + 3, 11), 3, LENGTH));
    }

    @Test
    void weightedSumAgrees() {
        Planar[] terms = {signal(LENGTH, 12), signal(LENGTH, 13), signal(LENGTH, 14)};
        assertTwinsAgree((kernel, out) -> kernel.weightedSum(terms, new float[] {0.5f, -2, 9}, 2, out));
    }

    @Test
    void sumsAgree() {
        assertTwinsAgree((kernel, out) -> {
            kernel.addScaled(noise(LENGTH, 8), 0.7f, out.re());
            kernel.addPower(signal(LENGTH, 9), 0.3f, out.im());
        });
    }

    @Test
    void divideAgrees() {
        assertTwinsAgree((kernel, out) -> {
            float[] power = new float[LENGTH];
            kernel.divide(out, signal(LENGTH, 10), 0.4f, -2, noise(LENGTH, 12), 0.3f, power);
            kernel.addScaled(power, 1, out.im());
        });
    }

    @Test
    void momentsAgree() {
        double[] expected = new double[PlanarKernel.MOMENTS];
        double[] actual = new double[PlanarKernel.MOMENTS];
        plain.moments(signal(LENGTH + 3, 11), 3, LENGTH, expected);
        vector.moments(signal(LENGTH + 3, 11), 3, LENGTH, actual);
        assertThat(actual).containsExactly(expected, within(1e-6 * LENGTH));
    }

    @Test
    void correlationsAgree() {
        float[] weights = noise(LENGTH - PlanarKernel.GRAIN, 16);
        Correlation expected = plain.correlate(signal(LENGTH, 14), signal(LENGTH, 15), weights);
        Correlation actual = vector.correlate(signal(LENGTH, 14), signal(LENGTH, 15), weights);
        assertThat(parts(actual)).containsExactly(parts(expected), within(1e-6f * LENGTH));
    }

    @Test
    void aRowCorrelatesWithItsMultipleByTheFactor() {
        Planar ones = new Planar(LENGTH);
        ones.fillWithTone(0.1, 1);
        Planar multiple = new Planar(ones.re().clone(), ones.im().clone());
        multiple.multiply(3, -4);
        float[] weights = new float[LENGTH];
        weights[1] = 0.5f;
        weights[LENGTH - 1] = 1.5f;
        Correlation sums = vector.correlate(multiple, ones, weights);
        assertThat(parts(sums)).containsExactly(new float[] {6, -8, 50, 2}, within(1e-4f));
        assertThat(sums.coherence()).isCloseTo(1, within(1e-5f));
        assertThat(vector.correlate(new Planar(LENGTH), ones, weights).coherence())
                .isZero();
    }

    private static float[] parts(Correlation sums) {
        return new float[] {sums.re(), sums.im(), sums.powerA(), sums.powerB()};
    }

    @Test
    void bothFindAValueThatIsNotFiniteWhereverItLies() {
        for (int at = 0; at < LENGTH; at++) {
            float[] values = noise(LENGTH, 13);
            values[7] = -Float.MAX_VALUE;
            values[at] = at % 2 == 0 ? Float.NaN : Float.NEGATIVE_INFINITY;
            boolean outside = at < 3 || at >= LENGTH - 2;
            assertThat(plain.allFinite(values, 3, LENGTH - 2)).isEqualTo(outside);
            assertThat(vector.allFinite(values, 3, LENGTH - 2)).isEqualTo(outside);
        }
    }
}
