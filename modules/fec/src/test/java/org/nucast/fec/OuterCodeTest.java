package org.nucast.fec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class OuterCodeTest {
    private static byte[] codeword(Random random) {
        byte[] codeword = new byte[ReedSolomon.CODEWORD_BYTES];
        random.nextBytes(codeword);
        ReedSolomon.encode(codeword);
        return codeword;
    }

    private static byte[] damaged(byte[] codeword, int errors, Random random) {
        byte[] damaged = codeword.clone();
        random.ints(0, damaged.length)
                .distinct()
                .limit(errors)
                .forEach(n -> damaged[n] ^= (byte) random.nextInt(1, 256));
        return damaged;
    }

    @Property(seed = "1", tries = 300)
    void reedSolomonMendsUpToEightBytes(@ForAll long seed, @ForAll @IntRange(max = 8) int errors) {
        Random random = new Random(seed);
        byte[] sent = codeword(random);
        byte[] received = damaged(sent, errors, random);
        assertThat(new ReedSolomon().decode(received)).isEqualTo(errors);
        assertThat(received).isEqualTo(sent);
    }

    @Property(seed = "2", tries = 300)
    void reedSolomonReportsMoreAndChangesNothing(@ForAll long seed, @ForAll @IntRange(min = 9, max = 204) int errors) {
        Random random = new Random(seed);
        byte[] received = damaged(codeword(random), errors, random);
        byte[] before = received.clone();
        assertThat(new ReedSolomon().decode(received)).isEqualTo(ReedSolomon.UNCORRECTABLE);
        assertThat(received).isEqualTo(before);
    }

    @Test
    void codewordsVanishAtTheGeneratorsRoots() {
        byte[] codeword = codeword(new Random(3));
        int[] polynomial =
                IntStream.range(0, 204).map(n -> codeword[203 - n] & 0xFF).toArray();
        for (int root = 0; root < 16; root++) {
            assertThat(GaloisField.evaluate(polynomial, 203, GaloisField.power(root)))
                    .isZero();
        }
        assertThat(GaloisField.power(8)).isEqualTo(0x1D);
    }

    @Test
    void dispersalStartsAsTheStandardShows() {
        byte[] packet = new byte[188];
        packet[0] = 0x47;
        EnergyDispersal.apply(packet, 0);
        assertThat(HexFormat.of().formatHex(packet, 0, 5)).isEqualTo("b803f60834");
    }

    @Test
    void theInterleaverDelaysBranchJBy17JBytesAndThePairBy11Packets() {
        byte[] stream = new byte[30 * 204];
        new Random(4).nextBytes(stream);
        ForneyInterleaver interleaver = ForneyInterleaver.interleaver();
        ForneyInterleaver deinterleaver = ForneyInterleaver.deinterleaver();
        for (int start = 0; start < stream.length; start += 204) {
            byte[] packet = Arrays.copyOfRange(stream, start, start + 204);
            interleaver.process(packet);
            for (int n = 0; n < 204; n++) {
                int source = start + n - n % 12 * 17 * 12;
                assertThat(packet[n]).isEqualTo(source < 0 ? 0 : stream[source]);
            }
            deinterleaver.process(packet);
            if (start >= 11 * 204) {
                assertThat(packet).isEqualTo(Arrays.copyOfRange(stream, start - 11 * 204, start - 10 * 204));
            }
        }
    }

    @Test
    void theConvolutionalCodeAnswersAnImpulseWithItsGenerators() {
        byte[] bits = new byte[16];
        ConvolutionalCode.encode(new byte[] {(byte) 0x80}, 0, 1, 0, bits);
        int x = 0;
        int y = 0;
        for (int n = 0; n < 7; n++) {
            x = x << 1 | bits[2 * n];
            y = y << 1 | bits[2 * n + 1];
        }
        assertThat(Integer.toOctalString(x) + " " + Integer.toOctalString(y)).isEqualTo("171 133");
    }
}
