package org.nucast.io.internal.psi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.io.ts.Packets;

class InspectorTest {
    /** A thousand packets a second. */
    private final Inspector inspector = new Inspector(() -> 1000.0 * Packets.BITS);

    private final int[] counters = new int[0x2000];

    private static final String PAT = "0000e010 0007e100";
    private static final String PMT = "e101f000 1be101f000 06e102f0036a0100 06e103f0025900";
    private static final String SDT = "0001ff 0007fc8009 48070101500354c265";

    private static byte[] section(int table, int id, String hex) {
        return section(table, id, HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    private static byte[] section(int table, int id, byte[] body) {
        ByteBuffer section = ByteBuffer.allocate(body.length + 12);
        section.put((byte) table).putShort((short) (0xB000 | body.length + 9)).putShort((short) id);
        section.put((byte) 0xC1).putShort((short) 0).put(body);
        return section.putInt(Sections.crc(section.array(), section.position())).array();
    }

    private byte[] packet(int pid) {
        byte[] packet = new byte[Packets.SIZE];
        Arrays.fill(packet, (byte) -1);
        ByteBuffer.wrap(packet).putInt(0x47000010 | pid << 8 | counters[pid]++ % 16);
        return packet;
    }

    private void add(byte[] packet) {
        inspector.add(packet, packet[0]);
    }

    private void send(int pid, byte[] sections) {
        ByteBuffer rest = ByteBuffer.allocate(1 + sections.length)
                .put((byte) 0)
                .put(sections)
                .flip();
        while (rest.hasRemaining()) {
            byte[] packet = packet(pid);
            packet[1] |= (byte) (rest.position() == 0 ? 0x40 : 0);
            rest.get(packet, 4, Math.min(184, rest.remaining()));
            add(packet);
        }
    }

    /** Rounds of a tenth of a second, without one PID. */
    private void play(int rounds, int without) {
        for (int round = 0; round < rounds; round++) {
            int sent = 0;
            for (var table : List.of(
                    Map.entry(0, section(0, 1, PAT)),
                    Map.entry(0x100, section(2, 7, PMT)),
                    Map.entry(0x11, section(0x42, 1, SDT)))) {
                if (table.getKey() != without) {
                    send(table.getKey(), table.getValue());
                    sent++;
                }
            }
            for (; sent < 100; sent++) {
                int pid = sent < 53 ? 0x101 : sent < 63 ? 0x102 : 0x1FFF;
                add(packet(pid == without ? 0x1FFF : pid));
            }
        }
    }

    @Test
    void theCrcIsThatOfMpeg2() {
        assertThat(Sections.crc("123456789".getBytes(StandardCharsets.US_ASCII), 9))
                .isEqualTo(0x0376E6E7);
    }

    @Test
    void namesAServiceWithItsCodecsAndRates() {
        play(100, -1);
        Service service = inspector.services().getFirst();
        assertThat(inspector.services()).hasSize(1);
        assertThat(List.of(service.id(), service.name(), service.provider())).containsExactly(7, "Té", "P");
        assertThat(service.streams()).extracting(Service.Part::codec).containsExactly("H.264", "AC-3", "subtitles");
        assertThat(service.streams().getFirst().bitRate()).isCloseTo(500.0 * Packets.BITS, withinPercentage(1));
        assertThat(service.bitRate()).isCloseTo(600.0 * Packets.BITS, withinPercentage(1));
        assertThat(inspector.errors()).isEqualTo(StreamErrors.NONE);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 3, 0, 0, 0",
        "0, 7, 1, 0, 0",
        "256, 12, 0, 2, 0",
        "258, 45, 0, 0, 0",
        "258, 60, 0, 0, 1",
        "17, 60, 0, 0, 0"
    })
    void countsEachWaitThatRunsOut(int pid, int tenths, int pat, int pmt, int component) {
        play(10, -1);
        play(tenths, pid);
        play(10, -1);
        assertThat(inspector.errors()).isEqualTo(new StreamErrors(0, 0, pat, 0, pmt, component));
    }

    @Test
    void aPacketMayComeTwiceButNotThriceAndNoneMayBeMissing() {
        byte[] packet = packet(0x101);
        add(packet);
        add(packet);
        assertThat(inspector.errors().continuity()).isZero();
        add(packet);
        assertThat(inspector.errors().continuity()).isEqualTo(1);
        byte[] damaged = packet(0x101);
        damaged[1] |= (byte) 0x80;
        add(damaged);
        add(packet(0x101));
        assertThat(inspector.errors().continuity()).isEqualTo(2);
    }

    @Test
    void twoWrongSyncBytesInARowLoseSync() {
        play(1, -1);
        for (int sync : new int[] {0, 0x47, 0, 0, 0, 0}) {
            inspector.add(packet(0x1FFF), (byte) sync);
        }
        assertThat(inspector.errors()).isEqualTo(new StreamErrors(1, 3, 0, 0, 0, 0));
    }

    @Test
    void aSectionMaySpanPacketsAndShareThem() {
        send(0, section(0, 1, PAT));
        byte[] wide = section(2, 7, "e101f000" + "1be101f000".repeat(90));
        byte[] other = section(2, 8, PMT);
        send(
                0x100,
                ByteBuffer.allocate(wide.length + other.length)
                        .put(other)
                        .put(wide)
                        .array());
        assertThat(inspector.services().getFirst().streams()).hasSize(90);
    }

    @Test
    void aNewPatReplacesTheOld() {
        play(1, -1);
        send(0, section(0, 1, "0009e200"));
        assertThat(inspector.services()).extracting(Service::id).containsExactly(9);
    }

    @Test
    void aMalformedTableCostsOnlyItself() {
        play(1, -1);
        send(0x11, section(0x42, 1, "0001ff 0007fc8009 48070101507f4142ff"));
        send(0x100, section(2, 7, "e101f000 02e101f0ff"));
        byte[] garbled = section(0, 1, "0009e200");
        garbled[9]++;
        send(0, garbled);
        assertThat(inspector.services().getFirst().name()).isEqualTo("Té");
        assertThat(inspector.services().getFirst().streams()).hasSize(3);
    }

    /** The CRC is made to hold, so that the damage reaches the parser. */
    @Property(tries = 400, seed = "1")
    void survivesAnyDamageAndReadsTheNextGoodTables(@ForAll long seed) {
        InspectorTest stream = new InspectorTest();
        SplittableRandom random = new SplittableRandom(seed);
        for (int n = 0; n < 60; n++) {
            int kind = random.nextInt(3);
            int pid = List.of(0, 0x100, 0x11).get(kind);
            byte[] body =
                    HexFormat.of().parseHex(List.of(PAT, PMT, SDT).get(kind).replace(" ", ""));
            body = Arrays.copyOf(body, random.nextBoolean() ? body.length : random.nextInt(1, 400));
            for (int flips = random.nextInt(3); flips > 0; flips--) {
                body[random.nextInt(body.length)] = (byte) random.nextInt();
            }
            stream.send(pid, section(List.of(0, 2, 0x42).get(kind), kind == 1 ? 7 : 1, body));
            byte[] noise = new byte[Packets.SIZE];
            random.nextBytes(noise);
            ByteBuffer.wrap(noise).putShort(1, (short) (pid | random.nextInt(2) << 14));
            stream.add(noise);
            assertThat(stream.inspector.services()).hasSizeLessThanOrEqualTo(Directory.MOST_PROGRAMMES);
        }
        stream.play(2, -1);
        assertThat(stream.inspector.services()).extracting(Service::name).containsExactly("Té");
    }
}
