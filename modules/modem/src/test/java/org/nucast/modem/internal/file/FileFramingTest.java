package org.nucast.modem.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.BitBias;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.dsp.Decibels;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;

public class FileFramingTest {
    private static final int SYMBOL = FftSize.K2.dataCells();
    private static final int FRAME = Link.SYMBOLS_PER_FRAME * SYMBOL;
    private static final Link QAM16 = uncoded().constellation("qam16").build();

    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private final FileDeframer deframer = new FileDeframer(FftSize.K2, Guessing.DEFAULT, received);

    private static Link.Builder uncoded() {
        return Link.builder().mode(Mode.UNCODED);
    }

    public static byte[] biased(int bytes, double p0) {
        Random random = new Random(bytes);
        BitSet bits = new BitSet();
        IntStream.range(0, 8 * bytes).forEach(n -> bits.set(n, random.nextDouble() >= p0));
        return Arrays.copyOf(bits.toByteArray(), bytes);
    }

    /** Four points with a mean of zero at the given bias; the likeliest lies nearest the origin. */
    private static Constellation design(double p0) {
        double mean = 2 * (1 - p0) - 1;
        double[] i = {-1 - mean, -1 - mean, 1 - mean, 1 - mean};
        double[] q = {-1 - mean, 1 - mean, -1 - mean, 1 - mean};
        return Constellation.of("design", i, q).withBitBias(p0);
    }

    private static List<Cells> send(Link link, byte[] file, boolean announce, int chunk) throws IOException {
        List<Cells> frames = new ArrayList<>();
        FileFramer framer = new FileFramer(link, cells -> {
            Cells copy = new Cells(FRAME);
            cells.copyTo(0, copy, 0, FRAME);
            Arrays.fill(copy.weight(), 1e6f);
            frames.add(copy);
        });
        if (announce) {
            framer.announceLength(file.length);
        }
        for (int from = 0; from < file.length; from += chunk) {
            framer.write(file, from, Math.min(chunk, file.length - from));
        }
        framer.finish();
        if (file.length > 0) {
            frames.removeFirst(); // The empty one.
        }
        return frames;
    }

    private static List<Cells> send(Link link, byte[] file) throws IOException {
        return send(link, file, true, 1 << 20);
    }

    private byte[] receive(List<Cells> frames) throws IOException {
        for (Cells frame : frames) {
            deframer.accept(frame, 0, Link.SYMBOLS_PER_FRAME);
        }
        deframer.finish();
        return received.toByteArray();
    }

    private static void addNoise(List<Cells> frames, double snrDb) {
        Random random = new Random(1);
        double deviation = Math.sqrt(Decibels.toPower(-snrDb) / 2);
        for (Cells frame : frames) {
            for (int n = 0; n < FRAME; n++) {
                frame.i()[n] += (float) (deviation * random.nextGaussian());
                frame.q()[n] += (float) (deviation * random.nextGaussian());
            }
            Arrays.fill(frame.weight(), (float) Decibels.toPower(snrDb));
        }
    }

    public static double ber(byte[] sent, byte[] arrived) {
        assertThat(arrived).hasSameSizeAs(sent);
        return IntStream.range(0, sent.length)
                        .map(n -> Integer.bitCount((sent[n] ^ arrived[n]) & 0xFF))
                        .sum()
                / (8.0 * sent.length);
    }

    /** A frame of 16-QAM holds 50082 bytes. */
    @ParameterizedTest
    @CsvSource({"qam16, 0", "qam64, 1", "qam16, 50081", "qam16, 50082", "qam16, 50083", "qam4096, 200000"})
    void anyLengthArrives(String name, int length) throws IOException {
        byte[] file = biased(length, 0.7);
        assertThat(receive(send(uncoded().constellation(name).build(), file))).isEqualTo(file);
        assertThat(deframer.progress().length()).hasValue(length);
    }

    @ParameterizedTest
    @CsvSource({"UNCODED, 64", "UNCODED, 4096", "SHAPED, 256", "SHAPED, 4096"})
    void theTableTravelsWithTheFile(Mode mode, int points) throws IOException {
        byte[] file = biased(90_000, 0.9);
        Constellation turned = Constellation.qam(points).rotated(0.3);
        assertThat(receive(send(Link.builder().mode(mode).constellation(turned).build(), file)))
                .isEqualTo(file);
    }

    @Test
    void aTreeKeepsItsLabelsAndProbabilities() {
        Constellation tree = Constellation.of(
                "tree",
                List.of("00", "010", "011", "1"),
                new double[] {1, 2, -3, 0.1},
                new double[] {0, 1, 2, -1},
                new double[] {0.3, 0.1, 0.05, 0.55});
        Constellation read = FileTable.read(FileTable.ofTree(tree));
        for (int n = 0; n < 4; n++) {
            assertThat(read.label(n)).isEqualTo(tree.label(n));
            assertThat(read.probability(n) / tree.probability(n)).isCloseTo(1, within(0.003));
            assertThat(Math.hypot(read.i(n) - tree.i(n), read.q(n) - tree.q(n))).isLessThan(0.003);
        }
    }

    @Test
    void theCellsDoNotDependOnHowTheInputIsCut() throws IOException {
        byte[] file = biased(120_000, 0.9);
        assertThat(send(QAM16, file, true, 777)).usingRecursiveComparison().isEqualTo(send(QAM16, file));
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1, true", "2, true", "0, false", "2, false", "3, false"})
    void aLostFrameIsFilledAndTheRestKeepsItsPlace(int lost, boolean announce) throws IOException {
        byte[] file = biased(120_000, 0.1);
        List<Cells> frames = send(QAM16, file, announce, 4096);
        frames.remove(lost);
        int from = Math.min(file.length, lost * 50_082);
        int to = Math.min(file.length, from + 50_082);
        Arrays.fill(file, from, to, (byte) 0xFF);
        assertThat(receive(frames)).isEqualTo(file);
        assertThat(deframer.progress().bytesMissing()).isEqualTo(to - from);
    }

    @Test
    void bothPartsOfAFrameAroundAGapAreUsed() throws IOException {
        byte[] file = biased(100_164, 0.9);
        List<Cells> frames = send(QAM16, file);
        deframer.accept(frames.getFirst(), 0, 30);
        deframer.accept(frames.getFirst(), 34, 68);
        assertThat(ber(file, receive(frames.subList(1, 2)))).isCloseTo(0.1 * 4 / 68 / 2, within(3e-4));
        assertThat(deframer.progress().cellsErased()).isEqualTo(4L * (SYMBOL - 39));
    }

    @Test
    void aSecondFileIsAppended() throws IOException {
        byte[] file = biased(1000, 0.9);
        List<Cells> frames = send(QAM16, file);
        assertThat(receive(Stream.concat(frames.stream(), frames.stream()).toList()))
                .hasSize(2000)
                .startsWith(file)
                .endsWith(file);
    }

    @Test
    void theLengthArrivesWhereThePayloadIsHopeless() throws IOException {
        byte[] file = biased(150_000, 0.5);
        List<Cells> frames =
                send(uncoded().constellation(Constellation.qam(256)).build(), file);
        addNoise(frames, -2.5);
        assertThat(ber(file, receive(frames))).isGreaterThan(0.3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 0xFF, 0x0F})
    void aConstantFileHasUnitPowerAndNoMeanInAnySymbol(int value) throws IOException {
        byte[] file = new byte[20_000];
        Arrays.fill(file, (byte) value);
        Cells frame =
                send(uncoded().constellation(design(0.9)).p0(0.9).build(), file).getFirst();
        for (int first = 0; first < FRAME; first += SYMBOL) {
            double[] i = IntStream.range(first, first + SYMBOL)
                    .mapToDouble(n -> frame.i()[n])
                    .toArray();
            double[] q = IntStream.range(first, first + SYMBOL)
                    .mapToDouble(n -> frame.q()[n])
                    .toArray();
            assertThat(Math.hypot(Arrays.stream(i).sum(), Arrays.stream(q).sum()) / SYMBOL)
                    .isLessThan(0.1);
            assertThat(IntStream.range(0, SYMBOL)
                                    .mapToDouble(n -> i[n] * i[n] + q[n] * q[n])
                                    .sum()
                            / SYMBOL)
                    .isCloseTo(1, within(0.05));
        }
    }

    @Test
    void aFamilyFollowsTheBias() throws IOException {
        int frameBytes = 25_041;
        double[] biases = {0.97, 0.5, 0.2, 0.03};
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (double p0 : biases) {
            file.write(biased(frameBytes, p0));
        }
        Link link = uncoded()
                .family(List.of(design(0.5), design(0.8), design(0.97)))
                .build();
        List<Cells> frames = send(link, file.toByteArray());
        for (int n = 0; n < biases.length; n++) {
            deframer.accept(frames.get(n), 0, Link.SYMBOLS_PER_FRAME);
            Constellation used = deframer.scheme().constellation();
            int likeliest = biases[n] >= 0.5 ? 0 : 3;
            assertThat(BitBias.of(used)).isCloseTo(biases[n], within(0.005));
            assertThat(used.i(likeliest))
                    .isCloseTo(design(Math.max(biases[n], 1 - biases[n])).i(0), within(0.01));
        }
        assertThat(received.toByteArray()).isEqualTo(file.toByteArray());
    }

    @Test
    void aFamilyHasOneSize() {
        Link.Builder mixed = uncoded().family(List.of(Constellation.qam(4), Constellation.qam(16)));
        assertThatThrownBy(mixed::build).hasMessageContaining("same number of points");
    }

    @Test
    void aGapPastTheLimitIsCountedButNotFilled() throws IOException {
        FileAssembler file = new FileAssembler(received);
        file.seek(new FileHeader.Span(1L << 40, 1, 1L << 41), 0.5);
        file.write(new byte[1], 1);
        file.finish();
        assertThat(received.size()).isOne();
        assertThat(file.missing()).isEqualTo((1L << 41) - 1);
    }

    @Test
    void readsAHeaderOfVersionOneAndRefusesANewerOne() {
        byte[] bytes = Arrays.copyOf(
                HexFormat.of()
                        .parseHex("01" + "00" + "000000000000c3a2" + "000003e8" + "ffffffffffffffff" + "00" + "0043"
                                + "0000" + "12345678" + "3f400000" + "00000000" + "000007d0" + "3f800000" + "706f"),
                FileHeader.BYTES);
        FileHeader header = new FileHeader(
                new FileHeader.Span(50_082, 1000, FileHeader.UNKNOWN_LENGTH),
                new FileHeader.Annex(Protection.QPSK, 67, 0, 0x12345678),
                new FileHeader.Payload(new FileScheme.Source(Mode.UNCODED, 0.75f, 0, "po"), 2000, 1));
        assertThat(FileHeader.parse(bytes)).isEqualTo(header);
        assertThat(header.toBytes()).isEqualTo(bytes);
        bytes[0] = 2;
        assertThatThrownBy(() -> FileHeader.parse(bytes)).hasMessageContaining("version 2");
    }
}
