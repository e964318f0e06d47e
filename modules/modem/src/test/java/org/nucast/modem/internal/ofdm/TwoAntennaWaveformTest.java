package org.nucast.modem.internal.ofdm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.signalling.Tps;

/** The samples against docs/reference/waveform.md, since a loopback hides mistakes that the receiver shares. */
class TwoAntennaWaveformTest {
    private static final int CELLS = 1512;
    private static final int PERIOD = 2176;
    private static final Carriers CARRIERS = Carriers.of(FftSize.K2);

    /** By antenna: the carriers of a symbol, at the scale of its cells. Cell n is 1 + n / 1000 − j (2 + n / 500). */
    private static Planar[] carriers(Mimo mimo, int symbol) throws IOException {
        FloatBuffer samples = FloatBuffer.allocate(4 * 4 * PERIOD);
        Modulator modulator = new Modulator(
                FftSize.K2, Guard.G1_16, mimo, (iq, offset, count) -> samples.put(iq, 2 * offset, 2 * count));
        int each = mimo.layers() * CELLS;
        for (int n = 0; n < 4 * each; n++) {
            modulator.cells().i()[n] = 1 + n % each / 1000f;
            modulator.cells().q()[n] = -2 - n % each / 500f;
        }
        modulator.startFrame(Tps.start(false, 0));
        modulator.send(4 * each);
        Planar[] carriers = Planar.rows(mimo.antennas(), CARRIERS.count);
        for (int antenna = 0; antenna < carriers.length; antenna++) {
            Planar bins = new Planar(2048);
            for (int n = 0; n < 2048; n++) {
                int at = 2 * (carriers.length * (symbol * PERIOD + 128 + n) + antenna);
                bins.re()[n] = samples.get(at);
                bins.im()[n] = samples.get(at + 1);
            }
            new Fft(2048).forward(bins.re(), bins.im());
            bins.multiply((float) (Math.sqrt(1529 + 176 * 16 / 9.0) / 0.2 / 2048), 0);
            for (int k = 0; k < CARRIERS.count; k++) {
                bins.copyTo(k - 852 & 2047, carriers[antenna], k, 1);
            }
        }
        return carriers;
    }

    private static void assertCell(Planar carriers, int k, double re, double im) {
        assertThat(Math.hypot(carriers.re()[k] - re, carriers.im()[k] - im))
                .as("carrier " + k)
                .isLessThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({"DIVERSITY, 0", "DIVERSITY, 3", "MULTIPLEX, 1", "MULTIPLEX, 2"})
    void theSecondAntennaInvertsEveryOtherReference(Mimo mimo, int symbol) throws IOException {
        Planar alone = carriers(Mimo.NONE, symbol)[0];
        Planar[] both = carriers(mimo, symbol);
        for (int k : CARRIERS.pilots[symbol]) {
            assertCell(both[0], k, alone.re()[k], 0);
            assertCell(both[1], k, k / 3 % 2 == 1 ? -alone.re()[k] : alone.re()[k], 0);
        }
        for (int n = 0; n < CARRIERS.tps.length; n++) {
            int k = CARRIERS.tps[n];
            assertCell(both[0], k, alone.re()[k], 0);
            assertCell(both[1], k, n % 2 == 1 ? -alone.re()[k] : alone.re()[k], 0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void diversitySendsAlamoutisPairsOnNeighbours(int symbol) throws IOException {
        Planar alone = carriers(Mimo.NONE, symbol)[0];
        Planar[] both = carriers(Mimo.DIVERSITY, symbol);
        int[] rising = IntStream.of(CARRIERS.data[symbol]).sorted().toArray();
        for (int n = 0; n < CELLS; n += 2) {
            int a = rising[n];
            int b = rising[n + 1];
            assertCell(both[0], a, alone.re()[a], alone.im()[a]);
            assertCell(both[0], b, alone.re()[b], alone.im()[b]);
            assertCell(both[1], a, -alone.re()[b], alone.im()[b]);
            assertCell(both[1], b, alone.re()[a], -alone.im()[a]);
        }
    }

    @Test
    void twoLayersTakeTurnsOnTheAntennas() throws IOException {
        Planar[] both = carriers(Mimo.MULTIPLEX, 1);
        for (int p = 0; p < CELLS; p++) {
            assertCell(both[p % 2], CARRIERS.data[1][p], 1 + p / 1000.0, -2 - p / 500.0);
            assertCell(both[1 - p % 2], CARRIERS.data[1][p], 1 + (CELLS + p) / 1000.0, -2 - (CELLS + p) / 500.0);
        }
    }
}
