package org.nucast.fec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.InvalidInputException;

class RepeatAccumulateCodeTest {
    private final Random random = new Random(4);

    private byte[] word(RepeatAccumulateCode code) {
        byte[] bits = new byte[code.length()];
        IntStream.range(0, code.informationBits()).forEach(n -> bits[n] = (byte) random.nextInt(2));
        code.encode(bits, 0);
        return bits;
    }

    private static float[] llrs(byte[] bits) {
        float[] llrs = new float[bits.length];
        IntStream.range(0, bits.length).forEach(n -> llrs[n] = 1 - 2 * bits[n]);
        return llrs;
    }

    @Test
    void oneCheckIsTheParityOfAllBits() {
        byte[] bits = {9, 1, 0, 1, 1, 0};
        new RepeatAccumulateCode(4, 1).encode(bits, 1);
        assertThat(bits).containsExactly(9, 1, 0, 1, 1, 1);
    }

    @ParameterizedTest
    @CsvSource({"56, 4", "177, 4", "1594, 3", "20, 1", "120, 16"})
    void mendsOneWeakErrorAnywhere(int informationBits, int parityBits) {
        RepeatAccumulateCode code = new RepeatAccumulateCode(informationBits, parityBits);
        byte[] sent = word(code);
        byte[] received = new byte[sent.length];
        for (int n = 0; n < sent.length; n++) {
            float[] llrs = llrs(sent);
            llrs[n] *= -0.3f;
            assertThat(code.decode(llrs, 0, received)).isTrue();
            assertThat(received).isEqualTo(sent);
        }
    }

    @Test
    void halfRateDecodesAtFourDecibelsAndReportsFailureAtMinusThree() {
        RepeatAccumulateCode code = new RepeatAccumulateCode(500, 500);
        for (int trial = 0; trial < 20; trial++) {
            byte[] sent = word(code);
            byte[] received = new byte[sent.length];
            assertThat(code.decode(noisy(sent, 4), 0, received)).isTrue();
            assertThat(received).isEqualTo(sent);
            assertThat(code.decode(noisy(sent, -3), 0, received)).isFalse();
        }
    }

    private float[] noisy(byte[] sent, double ebn0Db) {
        float[] llrs = llrs(sent);
        double sigma = Math.pow(10, -ebn0Db / 20);
        IntStream.range(0, llrs.length).forEach(n -> llrs[n] += (float) (sigma * random.nextGaussian()));
        return llrs;
    }

    @Test
    void refusesSizesBeyondItsLimits() {
        assertThatThrownBy(() -> new RepeatAccumulateCode(100, 0)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> new RepeatAccumulateCode(100, 5000)).hasMessageContaining("4096");
    }
}
