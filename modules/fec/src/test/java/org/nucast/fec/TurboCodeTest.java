package org.nucast.fec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class TurboCodeTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/turbo-vectors.csv")
    void matchesAnotherEncoder(int blockBits, String payload, String expected) {
        TurboCode code = new TurboCode(blockBits, CodeRate.R1_3);
        byte[] codeword = new byte[code.codedBits()];
        code.encode(HexFormat.of().parseHex(payload), 0, codeword);

        byte[] packed = new byte[codeword.length / 8];
        for (int bit = 0; bit < codeword.length; bit++) {
            packed[bit / 8] |= (byte) (codeword[bit] << 7 - bit % 8);
        }
        assertThat(HexFormat.of().formatHex(packed)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {576, 1632, 4800})
    void theInterleaverIsAPermutationAndEveryRateIsMet(int blockBits) {
        for (CodeRate rate : CodeRate.values()) {
            TurboCode code = new TurboCode(blockBits, rate);
            assertThat((double) code.codedBits())
                    .isBetween(blockBits / rate.value() - 1e-9, blockBits / rate.value() + 2);
            assertThat(IntStream.range(0, blockBits / 2)
                            .map(step -> code.coupleAt(1, step))
                            .distinct()
                            .count())
                    .isEqualTo(blockBits / 2);
        }
    }
}
