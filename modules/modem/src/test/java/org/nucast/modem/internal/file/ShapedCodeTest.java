package org.nucast.modem.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.constellation.huffman.Message;
import org.nucast.modem.internal.file.FileCode.Mapped;
import org.nucast.modem.internal.file.FileCode.Outcome;
import org.nucast.modem.internal.file.FileCode.Stretch;

class ShapedCodeTest {
    private static final Constellation TABLE = Constellation.of(
            "five",
            List.of("0", "100", "101", "110", "111"),
            new double[] {0, 1, 0, -1, 0},
            new double[] {0, 0, 1, 0, -1},
            null);

    /** One frame, between transmitter and receiver. */
    private record Frame(ShapedCode code, Mapped mapped, Cells cells, long offset) {
        static Frame of(byte[] bytes, long offset, int messageBits, int room) {
            ShapedCode code = new ShapedCode(TABLE, messageBits, Guessing.DEFAULT);
            Cells cells = new Cells(room);
            Arrays.fill(cells.weight(), 100);
            Mapped mapped = code.encode(new Stretch(bytes, bytes.length, offset), side -> room - 2 * side, cells);
            return new Frame(code, mapped, cells, offset);
        }

        Outcome decode(byte[] into) {
            return code.decode(cells, mapped.cells(), mapped.side(), new Stretch(into, mapped.bytes(), offset));
        }
    }

    private static byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        new Random(count).nextBytes(bytes);
        return bytes;
    }

    @Property(tries = 200, seed = "5")
    void whateverFitsComesBack(
            @ForAll @IntRange(min = 1, max = 900) int length, @ForAll @IntRange(min = 8, max = 700) int messageBits) {
        byte[] sent = randomBytes(length);
        Frame frame = Frame.of(sent, 77L * length << 24, messageBits, 2000);
        Mapped mapped = frame.mapped;
        int free = 2000 - 2 * mapped.side().length - mapped.cells();
        assertThat(free).isBetween(0, mapped.bytes() == length ? 2000 : messageBits + 30);
        byte[] received = new byte[mapped.bytes()];
        assertThat(frame.decode(received)).isEqualTo(new Outcome(Math.ceilDiv(8 * mapped.bytes(), messageBits), 0, 0));
        assertThat(sent).startsWith(received);
    }

    @Test
    void scramblerIsSplitMix64() {
        SplittableRandom reference = new SplittableRandom(0);
        for (int offset = 0; offset < 100; offset++) {
            assertThat(ShapedCode.mask(offset)).isEqualTo(reference.nextLong() >>> 56);
        }
    }

    @Test
    void aFileOfZerosIsSentAtUnitPower() {
        Frame frame = Frame.of(new byte[10_000], 0, 0, 50_000);
        double power = IntStream.range(0, frame.mapped.cells())
                .mapToDouble(
                        n -> Math.pow(Math.hypot(frame.cells.i()[n], frame.cells.q()[n]), 2))
                .average()
                .orElseThrow();
        assertThat(power).isCloseTo(1, within(0.02));
    }

    @Test
    void versionOneStaysAsItIs() {
        // Zeros scramble to e2 6e 06. With padding after the bar, that makes the messages
        // 111 0 0 0 100 11|1, 0 111 0 0 0 0 0 0 1|10 and 10|1, of 6, 9 and 1 cells where 6 are nominal.
        Frame frame = Frame.of(new byte[3], 0, 11, 100);
        assertThat(HexFormat.of().formatHex(frame.mapped.side())).isEqualTo("010006" + "98" + "58");
        assertThat(IntStream.range(0, frame.mapped.cells())
                        .map(n -> Math.round(frame.cells.q()[n])))
                .containsExactly(-1, 0, 0, 0, 0, -1, 0, -1, 0, 0, 0, 0, 0, 0, 0, 1);
    }

    @Test
    void aGapCostsOnlyTheMessagesItTouches() {
        byte[] sent = randomBytes(1000);
        Frame frame = Frame.of(sent, 0, 80, 6000);
        List<Message> messages = MessageDirectory.read(frame.mapped.side(), 80, 8000, frame.mapped.cells());
        Arrays.fill(
                frame.cells.weight(),
                messages.get(20).lastCell(),
                messages.get(23).firstCell() + 1,
                0);
        Message struck = messages.get(50);
        Arrays.fill(frame.cells.i(), struck.firstCell(), struck.endCell(), 30);
        byte[] received = new byte[1000];

        assertThat(frame.decode(received)).isEqualTo(new Outcome(100, 0, 5));
        assertThat(IntStream.range(0, 1000).filter(n -> sent[n] != received[n]).map(n -> n / 10))
                .contains(21, 22, 50)
                .isSubsetOf(20, 21, 22, 23, 50);
    }

    @Test
    void theShortestMessagesEndTheFrameBeforeTheDirectoryOverflows() {
        Mapped mapped = Frame.of(randomBytes(60_000), 0, 8, 400_000).mapped;
        assertThat(mapped.side().length).isBetween(ShapedCode.MAX_SIDE_BYTES - 8, ShapedCode.MAX_SIDE_BYTES);
    }

    @Test
    void refusesANewerOrMisfitDirectory() {
        Frame frame = Frame.of(randomBytes(100), 0, 40, 1000);
        byte[] side = frame.mapped.side();
        int cells = frame.mapped.cells();
        assertThatThrownBy(() -> MessageDirectory.read(side, 40, 800, cells + 1))
                .hasMessageContaining("do not fit");
        assertThatThrownBy(() -> MessageDirectory.read(side, 40, 840, cells)).hasMessageContaining("do not fit");
        assertThatThrownBy(() -> MessageDirectory.read(new byte[] {1, 0, 9, 0, 0, 0, 0}, 40, 40, 9))
                .hasMessageContaining("do not fit");
        side[0] = 2;
        assertThatThrownBy(() -> frame.decode(new byte[100])).hasMessageContaining("version 2 need a newer");
    }
}
