package org.nucast.fec.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BchCodeTest {
    private static byte[] randomWord(BchCode code, int length, Random random) {
        byte[] word = new byte[length];
        for (int n = 0; n < length; n++) {
            word[n] = (byte) random.nextInt(2);
        }
        code.encode(word);
        return word;
    }

    @Test
    void aWordVanishesAtTheFirst24PowersOfAlpha() {
        byte[] word = randomWord(new BchCode(1000), 1000, new Random(1));
        for (int power = 1; power <= 24; power++) {
            int value = 0;
            for (byte bit : word) {
                for (int n = 0; n < power; n++) {
                    value = value << 1 ^ (value >> 15) * (1 << 16 | 1 << 5 | 1 << 3 | 1 << 2 | 1);
                }
                value ^= bit;
            }
            assertThat(value).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {12_000, 52_800})
    void twelveWrongBitsAreMendedAndMoreAreNoticed(int length) {
        BchCode code = new BchCode(length);
        Random random = new Random(2);
        byte[] sent = randomWord(code, length, random);
        for (int errors = 0; errors < 40; errors++) {
            byte[] word = sent.clone();
            IntStream.concat(IntStream.of(length - 1, 0), random.ints(0, length))
                    .distinct()
                    .limit(errors)
                    .forEach(position -> word[position] ^= 1);
            byte[] damaged = word.clone();

            assertThat(code.decode(word)).isEqualTo(errors <= 12 ? errors : BchCode.UNCORRECTABLE);
            assertThat(Arrays.equals(word, errors <= 12 ? sent : damaged)).isTrue();
        }
    }
}
