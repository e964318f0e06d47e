package org.nucast.fec.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.fec.CodeRate;
import org.nucast.fec.Llr;

class LayerKernelTest {
    private static void assertTwinsAgree(LdpcCode code, short[] soft, int iterations) {
        LdpcDecoder plain = new LdpcDecoder(code, false);
        LdpcDecoder vector = new LdpcDecoder(code, true);
        plain.load(soft);
        vector.load(soft);
        for (int n = 0; n < iterations; n++) {
            assertThat(vector.iterate()).isEqualTo(plain.iterate());
        }
        for (int column = 0; column < LdpcCode.COLUMNS; column++) {
            assertThat(Arrays.equals(vector.beliefs(column), plain.beliefs(column)))
                    .isTrue();
        }
        byte[] expected = new byte[code.informationBits()];
        byte[] actual = new byte[expected.length];
        plain.decide(expected);
        vector.decide(actual);
        assertThat(Arrays.equals(actual, expected)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1/4, 0.3", "1/2, -3", "2/3, 30", "5/6, 3"})
    void theTwinsAgreeOnNoisyWords(String spelled, double ebN0Db) {
        CodeRate rate = CodeRate.parse(spelled);
        Random random = new Random(1);
        byte[] word = LdpcCodeTest.randomWord(LdpcCode.of(rate), random);
        assertTwinsAgree(LdpcCode.of(rate), LdpcCodeTest.received(word, rate, ebN0Db, random), 12);
    }

    @Test
    void theTwinsAgreeOnExtremesThatContradictEachOther() {
        Random random = new Random(2);
        short[] soft = new short[LdpcCode.BITS];
        for (int n = 0; n < soft.length; n++) {
            soft[n] = (short) (random.nextInt(50) == 0 ? -random.nextInt(2) * Llr.LIMIT : Llr.LIMIT);
        }
        assertTwinsAgree(LdpcCode.of(CodeRate.R5_6), soft, 12);
    }

    @Test
    void decodingAllocatesNothing() {
        LdpcDecoder decoder = new LdpcDecoder(LdpcCode.of(CodeRate.R3_4));
        short[] soft = new short[LdpcCode.BITS];
        byte[] bits = new byte[LdpcCode.BITS];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = -1;
        // Until they are compiled, vectors are objects.
        for (int n = 0; n < 200 && allocated != 0; n++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            decoder.load(soft);
            decoder.iterate();
            decoder.decide(bits);
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isZero();
    }
}
