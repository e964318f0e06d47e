package org.nucast.modem.internal.interleaving;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Cells;
import org.nucast.modem.FftSize;

class DelayLinesTest {
    private static final int CELLS = FftSize.K2.dataCells();

    /** The delay of each cell in symbols, found by sending one marked symbol. */
    private static int[] delays(int frames) {
        DelayLines lines = DelayLines.interleaver(FftSize.K2.dataCells(), frames);
        Cells symbol = new Cells(CELLS);
        int[] delays = new int[CELLS];
        for (int time = 0; time <= 68 * frames; time++) {
            Arrays.fill(symbol.weight(), time == 0 ? 1 : 0);
            lines.exchange(symbol, 0);
            for (int cell = 0; cell < CELLS; cell++) {
                delays[cell] += time * (int) symbol.weight()[cell];
            }
        }
        return delays;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 15})
    void evenTheShortestBlockIsSpreadEvenlyOverTheDepth(int frames) {
        int[] delays = delays(frames);
        for (int first = 0; first + 60 <= CELLS; first++) {
            int[] inTenth = new int[10];
            Arrays.stream(delays, first, first + 60).forEach(delay -> inTenth[10 * delay / (68 * frames + 1)]++);
            assertThat(Arrays.stream(inTenth).allMatch(count -> count >= 4 && count <= 8))
                    .isTrue();
        }
    }

    @Test
    void bothEndsTogetherDelayEveryCellByTheDepth() {
        DelayLines forth = DelayLines.interleaver(FftSize.K2.dataCells(), 2);
        DelayLines back = DelayLines.deinterleaver(FftSize.K2.dataCells(), 2);
        Cells symbol = new Cells(CELLS);
        Random sent = new Random(1);
        Random expected = new Random(1);
        double worst = 0;
        for (int time = 0; time < 400; time++) {
            for (int cell = 0; cell < CELLS; cell++) {
                symbol.i()[cell] = sent.nextFloat(-2, 2);
                symbol.q()[cell] = sent.nextFloat(-2, 2);
                symbol.weight()[cell] = sent.nextFloat(1e6f);
            }
            forth.exchange(symbol, 0);
            back.exchange(symbol, 0);
            for (int cell = 0; cell < CELLS && time >= 136; cell++) {
                worst = Math.max(worst, Math.abs(symbol.i()[cell] / expected.nextFloat(-2, 2) - 1));
                worst = Math.max(worst, Math.abs(symbol.q()[cell] / expected.nextFloat(-2, 2) - 1));
                worst = Math.max(worst, Math.abs(symbol.weight()[cell] / expected.nextFloat(1e6f) - 1));
            }
        }
        assertThat(worst).isLessThan(1.3e-4);
    }
}
