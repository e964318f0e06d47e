package org.nucast.modem.internal.ldpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Cells;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;
import org.nucast.fec.CodeRate;
import org.nucast.fec.internal.LdpcCode;
import org.nucast.modem.CellCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.Transmitter;

class GradeTest {
    private static Link link(double bitsPerCell) {
        return Link.builder().mode(Mode.LDPC).bitsPerCell(bitsPerCell).build();
    }

    @Test
    void everyGradeFitsItsCode() {
        for (int number = Grade.LOWEST; number <= Grade.HIGHEST; number++) {
            BlockShape shape = new Grade(number).shape();
            assertThat(shape.unsentBits()).isNotNegative();
            assertThat(shape.matchedBytes() * 8).isBetween(0, shape.amplitudeBits());
        }
    }

    @Test
    void aGradeCarriesWhatItSaysAndHardlyMore() {
        for (Grade grade : Thresholds.measuredGrades()) {
            double carried = 8 * Transmitter.payloadBytesPerFrame(link(grade.bitsPerCell())) / (68 * 1512);
            assertThat(carried / grade.bitsPerCell()).isBetween(1.0, 1.003);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 1.24, 3.69, 8.1})
    void aBlockHasUnitPowerWhateverItCarries(double bitsPerCell) {
        CellCode code = CellCode.of(link(bitsPerCell), DecoderSettings.DEFAULT);
        Cells cells = new Cells(code.blockCells());
        code.encode(new byte[code.blockBytes()], 1, cells);

        double power = IntStream.range(0, cells.capacity())
                .mapToDouble(n -> cells.i()[n] * cells.i()[n] + cells.q()[n] * cells.q()[n])
                .average()
                .orElseThrow();
        assertThat(power).isCloseTo(1, within(1e-5));
    }

    /** The answers are those of a separate program, written from the manual. One wrong bit moves the sum. */
    @ParameterizedTest
    @CsvSource({
        "100, 1768, 28288, -838388.2",
        "400, 3951, 15840, 472293.8",
        "738, 4854, 10560, -92922.4",
        "1400, 5523, 6336, 319023.5"
    })
    void theFirstBlockOfNullPacketsIsAsTheManualDefinesIt(int grade, int bytes, int cellCount, double sum) {
        CellCode code = CellCode.of(link(grade / 200.0), DecoderSettings.DEFAULT);
        assertThat(List.of(code.blockBytes(), code.blockCells())).containsExactly(bytes, cellCount);
        byte[] packet = new byte[188];
        Arrays.fill(packet, (byte) 0xFF);
        ByteBuffer.wrap(packet).putInt(0x471FFF10);
        BlockPacker packer = new BlockPacker();
        IntStream.range(0, 50).forEach(n -> packer.add(packet));
        byte[] block = new byte[bytes];
        packer.fill(block);
        Cells cells = new Cells(cellCount);

        code.encode(block, 1, cells);

        assertThat(IntStream.range(0, cellCount)
                        .mapToDouble(n -> (n + 1) * (cells.i()[n] + 2.0 * cells.q()[n]))
                        .sum())
                .isCloseTo(sum, within(0.2));
    }

    /** The table's threshold holds to 0.15 dB either way, also between its rows, and is where the manual says. */
    @ParameterizedTest
    @ValueSource(doubles = {0.45, 0.6, 0.72, 0.9, 1.1, 1.5, 2.85, 3.69, 4.3, 5.32, 7.1})
    void theThresholdIsTrueAndNearShannonsLimit(double bitsPerCell) {
        double thresholdDb = Thresholds.of(Grade.atLeast(bitsPerCell));

        assertThat(thresholdDb - Thresholds.shannonDb(bitsPerCell)).isBetween(0.5, 1.1);
        assertThat(blocksLost(link(bitsPerCell), thresholdDb + 0.15)).isZero();
        assertThat(blocksLost(link(bitsPerCell), thresholdDb - 0.3)).isPositive();
    }

    @Test
    void everySetOfTheCatalogueWorksAtItsThreshold() {
        List<CodeRate> rates = LdpcCode.rates();
        int turn = 0;
        for (String name : Catalogue.names()) {
            rates.forEach(rate ->
                    assertThat(Thresholds.of(name, rate)).as(name + " " + rate).isPresent());
            CodeRate rate = rates.get(turn++ % rates.size());
            Link link = Link.builder()
                    .mode(Mode.LDPC)
                    .constellation(name)
                    .rate(rate)
                    .build();
            assertThat(blocksLost(link, Thresholds.of(name, rate).orElseThrow() + 0.15))
                    .as("%s", link)
                    .isZero();
        }
    }

    private static int blocksLost(Link link, double snrDb) {
        CellCode code = CellCode.of(link, DecoderSettings.DEFAULT);
        GaussianNoise noise = new GaussianNoise(1);
        Random random = new Random(2);
        Cells cells = new Cells(code.blockCells());
        byte[] sent = new byte[code.blockBytes()];
        byte[] received = new byte[sent.length];
        double snr = Decibels.toPower(snrDb);
        int lost = 0;
        for (int block = 0; block < 8; block++) {
            random.nextBytes(sent);
            code.encode(sent, 1, cells);
            noise.add(cells.i(), 0, cells.capacity(), Math.sqrt(0.5 / snr));
            noise.add(cells.q(), 0, cells.capacity(), Math.sqrt(0.5 / snr));
            Arrays.fill(cells.weight(), (float) snr);
            code.decode(cells, 1, received);
            lost += Arrays.equals(sent, received) ? 0 : 1;
        }
        return lost;
    }
}
