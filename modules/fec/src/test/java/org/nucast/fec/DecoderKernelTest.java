package org.nucast.fec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.fec.internal.LaneBuffer;

/** The vector decoders against their plain twins, which also have fewer lanes. */
class DecoderKernelTest {
    private static final int BLOCKS = 8;

    /** A noise deviation of zero stands for full-scale garbage, which tries the metrics' range. */
    private static short soft(byte bit, double deviation, Random random) {
        if (deviation == 0) {
            return (short) (random.nextBoolean() ? Llr.LIMIT : -Llr.LIMIT);
        }
        return Llr.quantise(2 * (1 - 2 * bit + deviation * random.nextGaussian()) / (deviation * deviation));
    }

    private static short[][] send(
            TurboCode code, byte[] payload, int offset, int blocks, double deviation, Random random) {
        byte[] codeword = new byte[code.codedBits()];
        short[][] soft = new short[1][blocks * codeword.length];
        for (int block = 0; block < blocks; block++) {
            code.encode(payload, offset + block * code.blockBits() / 8, codeword);
            for (int bit = 0; bit < codeword.length; bit++) {
                soft[0][block * codeword.length + bit] = soft(codeword[bit], deviation, random);
            }
        }
        return soft;
    }

    @ParameterizedTest
    @CsvSource({
        "576, R1_2, 0.7, true",
        "576, R1_2, 0.95, false",
        "576, R1_3, 0, false",
        "576, R1_3, 0.1, true",
        "1632, R5_6, 0.4, true"
    })
    void turbo(int blockBits, CodeRate rate, double deviation, boolean decodable) {
        TurboCode code = new TurboCode(blockBits, rate);
        Random random = new Random(blockBits);
        byte[] payload = new byte[BLOCKS * blockBits / 8];
        random.nextBytes(payload);
        short[][] soft = send(code, payload, 0, BLOCKS, deviation, random);
        SoftLayout layout = SoftLayout.inOrder(code.codedBits());
        byte[] plain = new byte[payload.length];
        byte[] vector = new byte[payload.length];

        int plainPasses = new TurboDecoder(code, layout, false).decode(soft, BLOCKS, 6, plain, 0);
        int vectorPasses = new TurboDecoder(code, layout, true).decode(soft, BLOCKS, 6, vector, 0);

        TurboDecoder impatient = new TurboDecoder(code, layout, true);
        byte[] deferred = new byte[payload.length];
        int deferredPasses = impatient.decodeMost(soft, BLOCKS, 6, deferred, 0) + impatient.flush(6, deferred);

        assertThat(deferred).isEqualTo(plain);
        assertThat(deferredPasses).isEqualTo(plainPasses);
        assertThat(vector).isEqualTo(plain);
        assertThat(vectorPasses).isEqualTo(plainPasses);
        assertThat(Arrays.equals(plain, payload)).isEqualTo(decodable);
        assertThat(plainPasses < BLOCKS * 8).as("stops early").isEqualTo(decodable);
    }

    /** Each of these blocks has only likely bits after its first two passes, and yet a wrong one. */
    @ParameterizedTest
    @ValueSource(ints = {85841, 96209})
    void aStrongSignalHasNoFloorFromStoppingEarly(int seed) {
        TurboCode code = new TurboCode(576, CodeRate.R1_2);
        Random random = new Random(seed);
        byte[] payload = new byte[576 / 8];
        random.nextBytes(payload);
        short[][] soft = send(code, payload, 0, 1, 0.55, random);
        TurboDecoder decoder = new TurboDecoder(code, SoftLayout.inOrder(code.codedBits()));
        byte[] decoded = new byte[payload.length];

        assertThat(decoder.decode(soft, 1, 1, decoded, 0)).isEqualTo(2);
        assertThat(decoded).isNotEqualTo(payload);
        assertThat(decoder.decode(soft, 1, 6, decoded, 0)).isBetween(3, 4);
        assertThat(decoded).isEqualTo(payload);
    }

    /** At this noise some blocks take many more passes than others, and keep their lanes while those around them change. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void batchesOfAnySizeMayBeMixed(boolean vectors) {
        TurboCode code = new TurboCode(576, CodeRate.R1_2);
        TurboDecoder decoder = new TurboDecoder(code, SoftLayout.inOrder(code.codedBits()), vectors);
        TurboDecoder patient = new TurboDecoder(code, SoftLayout.inOrder(code.codedBits()), vectors);
        int full = decoder.batchSize();
        int[] batches = {full, 1, full, full, full / 2, full - 1, full, 2};
        Random random = new Random(3);
        byte[] payload = new byte[Arrays.stream(batches).sum() * 576 / 8];
        random.nextBytes(payload);
        byte[] expected = new byte[payload.length];
        byte[] actual = new byte[payload.length];
        int passesLeft = 0;
        int offset = 0;
        for (int blocks : batches) {
            short[][] soft = send(code, payload, offset, blocks, 0.82, random);
            passesLeft += patient.decode(soft, blocks, 6, expected, offset);
            passesLeft -= decoder.decodeMost(soft, blocks, 6, actual, offset);
            offset += blocks * 576 / 8;
        }
        assertThat(decoder.flush(6, actual)).isPositive().isEqualTo(passesLeft);
        assertThat(actual).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWholeBatchMayComeBetweenBlocksThatAreUnderWay(boolean vectors) {
        TurboCode code = new TurboCode(576, CodeRate.R1_2);
        TurboDecoder decoder = new TurboDecoder(code, SoftLayout.inOrder(code.codedBits()), vectors);
        int full = decoder.batchSize();
        Random random = new Random(4);
        byte[] payload = new byte[full * 576 / 8];
        random.nextBytes(payload);
        short[][] soft = send(code, payload, 0, full, 0.82, random);
        byte[] expected = new byte[payload.length];
        int expectedPasses = decoder.decode(soft, full, 6, expected, 0);
        byte[] actual = new byte[2 * payload.length];
        byte[] between = new byte[payload.length];

        int passes = decoder.decodeMost(soft, full, 6, actual, 0);
        passes += decoder.decodeMost(soft, full, 6, actual, payload.length);
        assertThat(decoder.decode(soft, full, 6, between, 0)).isEqualTo(expectedPasses);
        passes += decoder.flush(6, actual);

        assertThat(between).isEqualTo(expected);
        assertThat(actual).startsWith(expected).endsWith(expected);
        assertThat(passes).isEqualTo(2 * expectedPasses);
    }

    @ParameterizedTest
    @CsvSource({"0.55, true", "0.1, true", "1.2, false", "0, false"})
    void viterbi(double deviation, boolean decodable) {
        int marginBits = 48;
        // Long enough to be traced back in several parts.
        int segmentBits = 738;
        Random random = new Random(7);
        byte[] stream = new byte[(BLOCKS * segmentBits + 2 * marginBits) / 8];
        random.nextBytes(stream);
        byte[] codeBits = new byte[16 * stream.length];
        ConvolutionalCode.encode(stream, 0, stream.length, 0, codeBits);
        short[][] soft = new short[1][codeBits.length];
        for (int bit = 0; bit < codeBits.length; bit++) {
            soft[0][bit] = soft(codeBits[bit], deviation, random);
        }
        SoftLayout layout = SoftLayout.inOrder(2 * (segmentBits + 2 * marginBits));
        byte[] plain = new byte[BLOCKS * segmentBits / 8];
        byte[] vector = new byte[plain.length];

        new ViterbiDecoder(layout, marginBits, false).decode(soft, 2 * segmentBits, BLOCKS, plain, 0);
        new ViterbiDecoder(layout, marginBits, true).decode(soft, 2 * segmentBits, BLOCKS, vector, 0);

        assertThat(vector).isEqualTo(plain);
        byte[] sent = Arrays.copyOfRange(stream, marginBits / 8, stream.length - marginBits / 8);
        assertThat(Arrays.equals(plain, sent)).isEqualTo(decodable);
    }

    /** Every lane is used, and a row's length is no multiple of any vector's. */
    @ParameterizedTest
    @CsvSource({"1, 33", "5, 300", "64, 301"})
    void eachBlockIsNarrowedIntoItsOwnLane(int wanted, int cells) {
        Random random = new Random(cells);
        int stride = cells - 7;
        short[][] soft = new short[1][64 * cells];
        for (int n = 0; n < soft[0].length; n++) {
            soft[0][n] =
                    (short) (n % 9 == 0 ? random.nextInt(-30_000, 30_000) : random.nextInt(-Llr.LIMIT, Llr.LIMIT + 1));
        }
        for (boolean vectors : new boolean[] {false, true}) {
            LaneBuffer buffer = new LaneBuffer(SoftLayout.inOrder(cells), vectors);
            int blocks = Math.min(wanted, buffer.lanes);
            buffer.load(soft, stride, blocks);
            for (int n = 0; n < cells * buffer.lanes; n++) {
                int llr = soft[0][Math.min(n % buffer.lanes, blocks - 1) * stride + n / buffer.lanes];
                assertThat((int) buffer.rows[buffer.rowOf(n / buffer.lanes) + n % buffer.lanes])
                        .isEqualTo((int) Math.clamp(Math.rint(llr / 2.0), -LaneBuffer.LIMIT, LaneBuffer.LIMIT));
            }
        }
    }
}
