package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.turbo.BitPlacement;

class CellCodeTest {
    static Stream<Link> links() {
        Stream<Link> turbo = Catalogue.rates().stream()
                .flatMap(rate -> Modes.of(Mode.TURBO).blockSizes().stream()
                        .map(bits -> Link.builder()
                                .constellation(bits == 576 ? "qam1024" : bits == 1632 ? "qam16" : "qam64")
                                .rate(rate)
                                .blockBits(bits)
                                .rotated(bits == 1632)
                                .build()));
        Stream<Link> dvbt = Modes.of(Mode.DVBT).rates().stream()
                .flatMap(rate -> Stream.of("qpsk", "qam16", "qam64")
                        .map(name -> Link.builder()
                                .mode(Mode.DVBT)
                                .constellation(name)
                                .rate(rate)
                                .build()));
        return Stream.concat(turbo, dvbt);
    }

    private static byte[] payload(CellCode code, int blocks) {
        byte[] payload = new byte[blocks * code.blockBytes()];
        new Random(1).nextBytes(payload);
        return payload;
    }

    @ParameterizedTest
    @MethodSource("links")
    void everyRateCorrectsErrorsAFewDecibelsFromShannon(Link link) {
        CellCode code = CellCode.of(link, DecoderSettings.DEFAULT);
        assertThat(bitsCorrected(link, code, 3, link.mode() == Mode.TURBO ? 5 : 6))
                .isPositive();
    }

    /** The Viterbi decoder cuts each length into segments of another size, and the last may reach past the end. */
    @ParameterizedTest
    @MethodSource("dvbtLinks")
    void oneDecoderTakesAStreamOfAnyLength(Link link) {
        CellCode code = CellCode.of(link, DecoderSettings.DEFAULT);
        // At 6 dB from Shannon the code itself leaves errors in 70 blocks of 64-QAM.
        assertThat(IntStream.of(1, 13, 70, 5)
                        .mapToLong(blocks -> bitsCorrected(link, code, blocks, 8))
                        .sum())
                .isPositive();
    }

    static Stream<Link> dvbtLinks() {
        return links().filter(link -> link.mode() == Mode.DVBT);
    }

    /** Fails unless every bit is received. */
    private static long bitsCorrected(Link link, CellCode code, int blocks, double dbFromShannon) {
        byte[] sent = payload(code, blocks);
        Cells cells = new Cells(blocks * code.blockCells());
        code.encode(sent, blocks, cells);
        double bits = link.constellation().bitsPerCell() * link.rate().value();
        double weight = (Math.pow(2, bits) - 1) * Decibels.toPower(dbFromShannon);
        GaussianNoise noise = new GaussianNoise(2);
        noise.add(cells.i(), 0, cells.capacity(), Math.sqrt(0.5 / weight));
        noise.add(cells.q(), 0, cells.capacity(), Math.sqrt(0.5 / weight));
        Arrays.fill(cells.weight(), (float) weight);

        byte[] received = new byte[sent.length];
        code.decode(cells, blocks, received);

        assertThat(received).isEqualTo(sent);
        return code.channelBitErrors(cells, blocks, sent);
    }

    /** Stored recordings depend on every detail of puncturing, placement and rotation. */
    @Test
    void theCellsOfWaveformVersionOneNeverChange() {
        CRC32 crc = new CRC32();
        links().forEach(link -> {
            CellCode code = CellCode.of(link, DecoderSettings.DEFAULT);
            Cells cells = new Cells(code.blockCells());
            code.encode(payload(code, 1), 1, cells);
            for (int n = 0; n < cells.capacity(); n++) {
                crc.update(Math.round(50 * cells.i()[n]));
                crc.update(Math.round(50 * cells.q()[n]));
            }
        });
        assertThat(crc.getValue()).isEqualTo(1440269833L);
    }

    @Test
    void theMostReliableBitsOfACustomSetComeFirst() {
        // The second bit tells the clusters apart, the first only the points within one.
        Constellation set = Constellation.of("pairs", new double[] {3, -3, 4, -4}, new double[4]);
        assertThat(BitPlacement.labelOrder(Link.builder().constellation(set).build()))
                .containsExactly(1, 0);
    }
}
