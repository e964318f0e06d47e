package org.nucast.fec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FourStateCodeTest {
    private static final int BITS = 8;
    private final FourStateCode code = new FourStateCode(BITS);

    @Test
    void impulseResponseIsFiveAndSeven() {
        byte[] coded = new byte[8];
        code.encode(new byte[] {1, 0, 0, 0}, 4, coded);
        assertThat(coded).containsExactly(1, 1, 0, 1, 1, 1, 0, 0);
    }

    @Test
    void viterbiFindsWhatTryingEveryBlockFinds() {
        Random random = new Random(1);
        int blocks = 1 << BITS;
        for (int trial = 0; trial < 100; trial++) {
            float[] llrs = new float[2 * BITS];
            for (int n = 0; n < llrs.length; n++) {
                llrs[n] = (float) random.nextGaussian();
            }
            byte[] best = IntStream.range(0, blocks)
                    .mapToObj(FourStateCodeTest::bitsOf)
                    .max(Comparator.comparingDouble(bits -> correlation(bits, llrs)))
                    .orElseThrow();
            byte[] decoded = new byte[BITS];
            code.decode(llrs, BITS, decoded);
            assertThat(decoded).isEqualTo(best);
        }
    }

    private static byte[] bitsOf(int block) {
        byte[] bits = new byte[BITS];
        for (int n = 0; n < BITS; n++) {
            bits[n] = (byte) (block >> n & 1);
        }
        return bits;
    }

    private double correlation(byte[] bits, float[] llrs) {
        byte[] coded = new byte[2 * BITS];
        code.encode(bits, BITS, coded);
        return IntStream.range(0, coded.length)
                .mapToDouble(n -> (1 - 2 * coded[n]) * llrs[n])
                .sum();
    }
}
