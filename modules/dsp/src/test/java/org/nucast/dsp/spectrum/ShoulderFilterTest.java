package org.nucast.dsp.spectrum;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.Fft;
import org.nucast.dsp.Signals;

class ShoulderFilterTest {
    private static final int POINTS = 2048;
    private static final int GUARD = 64;
    private static final int OUTERMOST = 852;
    private static final int SYMBOLS = 100;

    private final float[] plain = ofdm();

    @Test
    void shouldersFallFromThirtyToFiftyDecibels() throws IOException {
        assertThat(shoulderDb(plain)).isBetween(28.0, 32.0);
        assertThat(shoulderDb(Signals.through(ShoulderFilter::into, plain))).isGreaterThan(48);
    }

    @Test
    void cellsAreUnharmedEvenWithTheShortestGuardAndNoEqualiser() throws IOException {
        float[] shaped = Signals.through(ShoulderFilter::into, plain);
        assertThat(Signals.merDb(cells(shaped, GUARD / 2), cells(plain, GUARD / 2), 0))
                .isGreaterThan(60);
        assertThat(Signals.merDb(cells(shaped, GUARD), cells(plain, GUARD), 0)).isGreaterThan(48);
    }

    @Test
    void outputDoesNotDependOnHowInputIsCut() throws IOException {
        assertThat(Signals.throughInPieces(ShoulderFilter::into, plain, 1))
                .hasSameSizeAs(plain)
                .isEqualTo(Signals.through(ShoulderFilter::into, plain));
    }

    /** From 300 kHz beyond the carriers of an 8 MHz channel. */
    private static double shoulderDb(float[] iq) {
        PowerSpectrum spectrum = SpectrumTest.spectrumOf(iq);
        return Decibels.of(spectrum.between(-0.4, 0.4).average().orElseThrow()
                / spectrum.between(0.449, 0.5).max().orElseThrow());
    }

    private static float[] ofdm() {
        SplittableRandom random = new SplittableRandom(1);
        Fft fft = new Fft(POINTS);
        float[] iq = new float[2 * SYMBOLS * (GUARD + POINTS)];
        for (int symbol = 0, at = 0; symbol < SYMBOLS; symbol++) {
            float[] re = new float[POINTS];
            float[] im = new float[POINTS];
            for (int k = -OUTERMOST; k <= OUTERMOST; k++) {
                re[Math.floorMod(k, POINTS)] = random.nextBoolean() ? 1 : -1;
                im[Math.floorMod(k, POINTS)] = random.nextBoolean() ? 1 : -1;
            }
            fft.inverse(re, im);
            for (int n = -GUARD; n < POINTS; n++) {
                iq[at++] = re[Math.floorMod(n, POINTS)];
                iq[at++] = im[Math.floorMod(n, POINTS)];
            }
        }
        return iq;
    }

    private static float[] cells(float[] iq, int windowStart) {
        Fft fft = new Fft(POINTS);
        float[] cells = new float[2 * SYMBOLS * (2 * OUTERMOST + 1)];
        float[] re = new float[POINTS];
        float[] im = new float[POINTS];
        for (int symbol = 0, at = 0; symbol < SYMBOLS; symbol++) {
            for (int n = 0; n < POINTS; n++) {
                re[n] = iq[2 * (symbol * (GUARD + POINTS) + windowStart + n)];
                im[n] = iq[2 * (symbol * (GUARD + POINTS) + windowStart + n) + 1];
            }
            fft.forward(re, im);
            for (int k = -OUTERMOST; k <= OUTERMOST; k++) {
                cells[at++] = re[Math.floorMod(k, POINTS)];
                cells[at++] = im[Math.floorMod(k, POINTS)];
            }
        }
        return cells;
    }
}
