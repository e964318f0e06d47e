package org.nucast.constellation.huffman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.huffman.HuffmanDemodulator.Verdict;

class HuffmanModemTest {
    private static final float WEIGHT = 200;

    /** Six points on a line, evenly spaced, so that every neighbour but the last pair has another length. */
    private static final ShapingTree LINE = line("0", "10", "110", "1110", "11110", "11111");

    /** A tree whose label of all zeros is long. */
    private static final ShapingTree BUSH = line("0000", "0001", "001", "01", "100", "101", "11");

    private static ShapingTree line(String... labels) {
        double[] i = IntStream.range(0, labels.length).asDoubleStream().toArray();
        return new ShapingTree(Constellation.of("line", List.of(labels), i, new double[labels.length], null));
    }

    private static byte[] bits(String text) {
        byte[] bits = new byte[text.length()];
        IntStream.range(0, bits.length).forEach(n -> bits[n] = (byte) (text.charAt(n) - '0'));
        return bits;
    }

    private static byte[] randomBits(int count, Random random) {
        byte[] bits = new byte[count];
        IntStream.range(0, count).forEach(n -> bits[n] = (byte) random.nextInt(2));
        return bits;
    }

    /** One message on its way, whose cells a test can push about. */
    private static final class Flight {
        final ShapingTree tree;
        final byte[] sent;
        final int[] points;
        final Cells cells;
        final Message message;
        final byte[] received;

        Flight(ShapingTree tree, byte[] sent) {
            this.tree = tree;
            this.sent = sent;
            points = new int[sent.length + 1];
            cells = new Cells(points.length);
            HuffmanModulator modulator = new HuffmanModulator(tree);
            message = modulator.modulate(sent, 0, sent.length, points, 0);
            modulator.map(points, message.cells(), cells);
            Arrays.fill(cells.weight(), WEIGHT);
            received = new byte[sent.length];
        }

        List<String> labels() {
            return Arrays.stream(points, 0, message.cells())
                    .mapToObj(tree.constellation()::label)
                    .toList();
        }

        /** Moves a cell a share of the way to another point. */
        Flight push(int cell, int towards, double share) {
            cells.i()[cell] += (float) (share * (tree.constellation().i(towards) - cells.i()[cell]));
            return this;
        }

        Verdict receive(Correction correction) {
            return receive(new Guessing(correction, Guessing.DEFAULT_QUERIES));
        }

        Verdict receive(Guessing guessing) {
            HuffmanDemodulator demodulator = new HuffmanDemodulator(tree, guessing);
            int[] detected = new int[message.cells()];
            demodulator.detect(cells, detected.length, detected);
            Arrays.fill(received, (byte) 1);
            return demodulator.demodulate(cells, detected, message, received);
        }
    }

    @ParameterizedTest
    @CsvSource({"'', 100", "0, 01", "00, 001", "000, 0001", "1, 11", "10, 101"})
    void padsWithAOneAndThenZerosFromEveryNode(String leftOver, String lastLabel) {
        Flight flight = new Flight(BUSH, bits("0111" + leftOver));
        assertThat(flight.labels()).containsExactly("01", "11", lastLabel);
        assertThat(flight.receive(Correction.NONE)).isEqualTo(Verdict.ACCEPTED);
        assertThat(flight.received).isEqualTo(flight.sent);
    }

    @Test
    void padsAtEveryDepthOfTheDeepestTree() {
        int depth = Constellation.MAX_LABEL_BITS;
        String[] labels = IntStream.rangeClosed(0, depth)
                .mapToObj(ones -> "1".repeat(ones) + (ones < depth ? "0" : ""))
                .toArray(String[]::new);
        ShapingTree ladder = line(labels);
        for (int ones = 0; ones < depth; ones++) {
            Flight flight = new Flight(ladder, bits("0" + "1".repeat(ones)));
            assertThat(flight.labels()).containsExactly("0", labels[ones + 1]);
            assertThat(flight.receive(Correction.NONE)).isEqualTo(Verdict.ACCEPTED);
            assertThat(flight.received).isEqualTo(flight.sent);
        }
    }

    @Property(tries = 200, seed = "9")
    void anyMessageComesBack(@ForAll @IntRange(min = 1, max = 300) int length, @ForAll long seed) {
        Flight flight = new Flight(BUSH, randomBits(length, new Random(seed)));
        assertThat(flight.receive(Correction.FULL)).isEqualTo(Verdict.ACCEPTED);
        assertThat(flight.received).isEqualTo(flight.sent);
    }

    @Test
    void pointsAreSentAsOftenAsTheTreeSays() {
        Flight flight = new Flight(BUSH, randomBits(600_000, new Random(1)));
        int cells = flight.message.cells();
        for (int point = 0; point < BUSH.size(); point++) {
            int counted = point;
            long count = Arrays.stream(flight.points, 0, cells)
                    .filter(p -> p == counted)
                    .count();
            double expected =
                    cells * Math.pow(0.5, BUSH.constellation().label(point).length());
            assertThat((double) count).isCloseTo(expected, within(4 * Math.sqrt(expected)));
        }
    }

    @Test
    void meanCellsIsTheMeanOverAllMessages() {
        int length = 10;
        double mean = IntStream.range(0, 1 << length)
                .mapToObj(value ->
                        bits(Integer.toBinaryString(value | 1 << length).substring(1)))
                .mapToInt(bits -> new Flight(BUSH, bits).message.cells())
                .average()
                .orElseThrow();
        assertThat(BUSH.meanCells(length)).isCloseTo(mean, within(1e-12));
    }

    @Test
    void statedProbabilitiesGiveWayToTheTree() {
        ShapingTree tree = new ShapingTree(LINE.constellation().withBitBias(0.9));
        assertThat(tree.constellation().sameAs(LINE.constellation())).isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"GRAND", "FULL"})
    void oneInsertionOrDeletionIsMendedInAnyCell(Correction correction) {
        byte[] sent = bits("10" + "110" + "10" + "1110" + "110" + "1");
        for (int cell = 0; cell < 6; cell++) {
            for (int step : new int[] {-1, 1}) {
                Flight flight = new Flight(LINE, sent);
                flight.push(cell, flight.points[cell] + step, 0.55);
                assertThat(flight.receive(Correction.NONE)).isEqualTo(Verdict.UNMENDED);
                assertThat(flight.receive(correction)).isEqualTo(Verdict.MENDED);
                assertThat(flight.received).isEqualTo(sent);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GRAND", "FULL"})
    void aLastCellWithoutAOneIsRepaired(Correction correction) {
        Flight flight = new Flight(LINE, bits("110110")).push(2, 0, 0.6);
        assertThat(flight.labels()).endsWith("10");
        assertThat(flight.receive(Correction.NONE)).isEqualTo(Verdict.UNMENDED);
        assertThat(flight.receive(correction)).isEqualTo(Verdict.MENDED);
        assertThat(flight.received).isEqualTo(flight.sent);
    }

    @Test
    void twoErrorsNeedPairsWithinTheBudget() {
        Flight flight = new Flight(LINE, bits("10" + "110" + "10" + "110"))
                .push(0, 2, 0.55)
                .push(3, 3, 0.55);
        assertThat(flight.receive(new Guessing(Correction.FULL, 0))).isEqualTo(Verdict.UNMENDED);
        assertThat(flight.receive(Correction.GRAND)).isEqualTo(Verdict.UNMENDED);
        assertThat(flight.receive(new Guessing(Correction.FULL, 1))).isEqualTo(Verdict.MENDED);
        assertThat(flight.received).isEqualTo(flight.sent);
    }

    @Test
    void theLeastReliableCellMisleadsOnlyAlgorithmFour() {
        // Cell 1 is right but nearly deletes a bit; cell 0 has inserted one, and is a little more reliable.
        Flight flight =
                new Flight(LINE, bits("10" + "110" + "10")).push(0, 2, 0.6).push(1, 3, 0.49);
        assertThat(flight.receive(Correction.GRAND)).isEqualTo(Verdict.MENDED);
        assertThat(flight.received).isNotEqualTo(flight.sent);
        assertThat(flight.receive(Correction.FULL)).isEqualTo(Verdict.MENDED);
        assertThat(flight.received).isEqualTo(flight.sent);
    }

    @ParameterizedTest
    @EnumSource
    void aMessageWithALostCellIsCountedAndNotGuessed(Correction correction) {
        Flight erased = new Flight(LINE, bits("000110"));
        erased.cells.weight()[1] = 0;
        assertThat(erased.receive(correction)).isEqualTo(Verdict.UNMENDED);
        Flight broken = new Flight(LINE, bits("000110"));
        broken.cells.q()[1] = Float.NaN;
        assertThat(broken.receive(correction)).isEqualTo(Verdict.UNMENDED);
    }

    @Property(tries = 300, seed = "9")
    void noiseNeverReachesBeyondItsMessage(@ForAll Correction correction, @ForAll long seed) {
        Random random = new Random(seed);
        Cells cells = new Cells(30);
        for (int n = 0; n < cells.capacity(); n++) {
            cells.i()[n] = (float) (2 * random.nextGaussian());
            cells.weight()[n] = (float) Math.pow(10, random.nextInt(-3, 39));
        }
        HuffmanDemodulator demodulator = new HuffmanDemodulator(BUSH, new Guessing(correction, 50));
        int[] points = new int[30];
        demodulator.detect(cells, 30, points);
        int[] detected = points.clone();
        byte[] bits = new byte[100];
        Arrays.fill(bits, (byte) 7);
        Message message = new Message(10, 10, 20, random.nextInt(1, 60));

        Verdict verdict = demodulator.demodulate(cells, points, message, bits);

        int end = 20 + message.bits();
        assertThat(Arrays.copyOfRange(bits, 20, end)).doesNotContain(7);
        assertThat(Arrays.copyOf(bits, 20)).containsOnly(7);
        assertThat(Arrays.copyOfRange(bits, end, 100)).containsOnly(7);
        assertThat(points).startsWith(Arrays.copyOf(detected, 10)).endsWith(Arrays.copyOfRange(detected, 20, 30));
        if (verdict != Verdict.UNMENDED) {
            assertThat(Guesser.missingBits(BUSH, points, message)).isZero();
            assertThat(BUSH.canEnd(points[19])).isTrue();
        }
    }
}
