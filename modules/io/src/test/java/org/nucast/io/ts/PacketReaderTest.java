package org.nucast.io.ts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.InvalidInputException;

class PacketReaderTest {
    private static byte[] junk(int length, long seed) {
        byte[] junk = new byte[length];
        new SplittableRandom(seed).nextBytes(junk);
        return junk;
    }

    private static byte[] framed(List<byte[]> packets, int stride) {
        List<byte[]> parts = new ArrayList<>();
        for (byte[] packet : packets) {
            parts.add(stride == 192 ? new byte[] {0x47, 0x47, (byte) parts.size(), 0x13} : new byte[0]);
            parts.add(packet);
            parts.add(junk(stride == 204 ? 16 : 0, parts.size()));
        }
        return Streams.join(parts);
    }

    private static List<byte[]> read(int piece, byte[]... parts) throws IOException {
        return Streams.read(new PacketReader("clip.bin", Streams.bytes(Streams.join(List.of(parts)), piece)));
    }

    @Property(tries = 150, seed = "1")
    void findsEveryPacketBetweenJunkAndACutEnd(
            @ForAll @IntRange(max = 2) int kind,
            @ForAll @IntRange(max = 3000) int junk,
            @ForAll @IntRange(max = 183) int cut,
            @ForAll @IntRange(min = 1, max = 5000) int piece)
            throws IOException {
        int stride = List.of(188, 192, 204).get(kind);
        List<byte[]> packets = Streams.numbered(0x100, 30);
        byte[] cutPacket = Arrays.copyOf(framed(List.of(Streams.packet(0x100, 30)), stride), cut);

        assertThat(read(piece, junk(junk, piece), framed(packets, stride), cutPacket))
                .containsExactlyElementsOf(packets);
    }

    @ParameterizedTest
    @ValueSource(ints = {188, 192, 204})
    void readsFilesOfAFewPackets(int stride) throws IOException {
        for (int count = 1; count <= 6; count++) {
            List<byte[]> packets = Streams.numbered(0x100, count);
            assertThat(read(100, framed(packets, stride))).containsExactlyElementsOf(packets);
        }
    }

    @Property(tries = 150, seed = "2")
    void losesOnlyThePacketThatIsCutAndNoneToJunk(
            @ForAll @IntRange(min = 4, max = 187) int kept,
            @ForAll @IntRange(min = 1, max = 2000) int junk,
            @ForAll @IntRange(min = 1, max = 3000) int piece)
            throws IOException {
        List<byte[]> packets = Streams.numbered(0x100, 40);
        List<byte[]> damaged = new ArrayList<>(packets);
        damaged.set(10, Arrays.copyOf(packets.remove(10), kept));
        damaged.add(25, new byte[junk]);

        assertThat(read(piece, Streams.join(damaged))).containsExactlyElementsOf(packets);
    }

    @Test
    void isNotMisledByAPidOf0x47() throws IOException {
        List<byte[]> packets = Streams.numbered(0x47, 30);
        byte[] bytes = Streams.join(packets);
        bytes[12 * 188] = 0;
        packets.remove(12);
        packets.removeFirst();

        assertThat(read(999, Arrays.copyOfRange(bytes, 1, bytes.length))).containsExactlyElementsOf(packets);
    }

    @Test
    void isNotMisledByPayloadsOf0x47() throws IOException {
        List<byte[]> packets = Streams.numbered(0x100, 30);
        packets.forEach(packet -> Arrays.fill(packet, 4, 184, (byte) 0x47));
        byte[] bytes = Streams.join(packets);

        assertThat(read(999, Arrays.copyOfRange(bytes, 50, bytes.length)))
                .containsExactlyElementsOf(packets.subList(1, 30));
    }

    @Property(tries = 200, seed = "3")
    void givesOnlyWholePacketsWhateverTheDamage(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes =
                framed(Streams.numbered(0x100, 60), List.of(188, 192, 204).get(random.nextInt(3)));
        for (int n = 0; n < 40; n++) {
            bytes[random.nextInt(1300, bytes.length)] = random.nextBoolean() ? 0x47 : (byte) random.nextInt();
        }

        assertThat(read(random.nextInt(1, 4000), bytes)).hasSizeBetween(50, 60).allMatch(packet -> packet[0] == 0x47);
    }

    @Test
    void countsTheBytesThatItSkips() throws IOException {
        byte[] bytes = Streams.join(List.of(new byte[77], Streams.join(Streams.numbered(1, 20)), new byte[5]));
        PacketReader reader = new PacketReader("clip.ts", Streams.bytes(bytes, 500));
        Streams.read(reader);

        assertThat(reader.skippedBytes()).isEqualTo(82);
    }

    @Test
    void refusesAnMp4WithTheCommandThatConvertsIt() {
        byte[] start = "\0\0\0 ftypisom".getBytes(StandardCharsets.US_ASCII);
        PacketReader reader = new PacketReader("my clip.mp4", Streams.bytes(start, 100));

        assertThatThrownBy(reader::awaitFirstPacket)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("ffmpeg -i 'my clip.mp4' -c copy -f mpegts 'my clip.ts'");
    }

    @Test
    void refusesTextAndGivesUpOnEndlessJunk() {
        byte[] text = "Good morning. ".repeat(14).getBytes(StandardCharsets.US_ASCII);
        byte[] late = Streams.join(Streams.numbered(1, 10));

        assertThatThrownBy(() -> read(100, text)).hasMessageContaining("clip.bin is no MPEG transport stream");
        assertThatThrownBy(() -> read(1 << 16, new byte[PacketReader.MAX_LEADING_JUNK + (1 << 20)], late))
                .hasMessageContaining("in its first 16 MiB");
    }
}
