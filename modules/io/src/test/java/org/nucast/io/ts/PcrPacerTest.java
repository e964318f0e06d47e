package org.nucast.io.ts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.io.internal.psi.PacketFields;

class PcrPacerTest {
    private static final double LINK_RATE = 8_782_007.0;
    private static final double SLOT_TICKS = 1504 * 27e6 / LINK_RATE;
    private static final double TICKS_IN_500_NS = 13.5;

    private final List<Double> warnings = new ArrayList<>();

    private PcrPacer pacer(PacketSource source, boolean neverStarve) {
        return new PcrPacer(source, () -> LINK_RATE, neverStarve, (rate, link) -> warnings.add(rate));
    }

    /** Checks each PCR against its place in a stream of the link's rate; returns the discontinuities. */
    private static int assertExactPcrs(List<byte[]> sent, int pid) {
        int discontinuities = 0;
        int origin = -1;
        for (int n = 0; n < sent.size(); n++) {
            byte[] packet = sent.get(n);
            if (PacketFields.hasPcr(packet, 0) && PacketFields.pid(packet, 0) == pid) {
                discontinuities += PacketFields.isDiscontinuous(packet, 0) ? 1 : 0;
                origin = origin < 0 || PacketFields.isDiscontinuous(packet, 0) ? n : origin;
                double ticks = (double)
                        PacketFields.ticksBetween(PacketFields.pcr(sent.get(origin), 0), PacketFields.pcr(packet, 0));
                assertThat(ticks).isCloseTo((n - origin) * SLOT_TICKS, within(TICKS_IN_500_NS));
            }
        }
        assertThat(origin).isNotNegative();
        return discontinuities;
    }

    @Test
    void readsAndWritesAKnownPcr() {
        byte[] packet = Arrays.copyOf(HexFormat.of().parseHex("4701003007100000afc8fe2a"), 188);

        assertThat(PacketFields.pcr(packet, 0)).isEqualTo(90_001L * 300 + 42);
        assertThat(Streams.withPcr(packet.clone(), 90_001L * 300 + 42)).isEqualTo(packet);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, PacketFields.CLOCK_PERIOD - 27_000_000})
    void takesAsLongAsTheStreamAndRestampsEveryPcr(long firstPcr) throws IOException {
        List<byte[]> stream = Streams.bursty(7e6, 51, firstPcr);
        List<byte[]> sent = Streams.read(pacer(Streams.source(stream), false));

        assertThat(Streams.numbers(sent)).isEqualTo(Streams.numbers(stream));
        assertThat(sent.size() * 1504 / LINK_RATE).isBetween(2.0, 2.15);
        assertThat(assertExactPcrs(sent, 0x100)).isZero();
        assertThat(warnings).isEmpty();
    }

    @Test
    void keepsASecondProgrammesOwnClock() throws IOException {
        List<byte[]> stream = Streams.bursty(2e6, 50, 0);
        for (int n = stream.size() - 1; n > 0; n--) {
            if (PacketFields.hasPcr(stream.get(n), 0)) {
                long other = PacketFields.pcr(stream.get(n), 0) + 1_000_000_000L;
                stream.add(n + 5, Streams.withPcr(Streams.packet(0x200, n), other));
            }
        }
        List<byte[]> sent = Streams.read(pacer(Streams.source(stream), false));

        assertThat(assertExactPcrs(sent, 0x200)).isZero();
        assertThat(sent)
                .filteredOn(packet -> PacketFields.pid(packet, 0) == 0x200)
                .allMatch(packet -> PacketFields.pcr(packet, 0) > 1_000_000_000L);
    }

    @Test
    void signalsAJumpOfTheClockRatherThanWaitForIt() throws IOException {
        List<byte[]> stream = Streams.bursty(2e6, 25, 0);
        stream.addAll(Streams.bursty(2e6, 25, 3600L * 27_000_000));
        List<byte[]> sent = Streams.read(pacer(Streams.source(stream), false));

        assertThat(assertExactPcrs(sent, 0x100)).isEqualTo(1);
        assertThat(sent.size() * 1504 / LINK_RATE).isCloseTo(2, within(0.15));
    }

    @Test
    void dropsTheStreamsOwnNullPackets() throws IOException {
        List<byte[]> stream = Streams.bursty(30e6, 26, 0);
        for (int n = 0; n < stream.size(); n++) {
            if (n % 10 != 0 && !PacketFields.hasPcr(stream.get(n), 0)) {
                Packets.putNulls(stream.get(n), 0, 1);
            }
        }
        List<byte[]> sent = Streams.read(pacer(Streams.source(stream), false));

        assertThat(Streams.numbers(sent)).isEqualTo(Streams.numbers(stream));
        assertThat(sent.size() * 1504 / LINK_RATE).isCloseTo(1, within(0.05));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 101})
    void warnsOfAStreamThatIsTooFastAndLosesNothing(int intervals) throws IOException {
        List<byte[]> stream = Streams.bursty(15e6, intervals, 0);
        List<byte[]> sent = Streams.read(pacer(Streams.source(stream), false));

        assertThat(Streams.numbers(sent)).isEqualTo(Streams.numbers(stream));
        assertThat(warnings).isNotEmpty().allMatch(rate -> Math.abs(rate - 15e6) < 0.6e6);
        assertExactPcrs(sent, 0x100);
    }

    @Test
    void sendsAStreamWithoutPcrAtTheLinksRate() throws IOException {
        List<byte[]> stream = Streams.numbered(0x100, PcrSegments.MAX_PACKETS + 100);

        assertThat(Streams.join(Streams.read(pacer(Streams.source(stream), false))))
                .isEqualTo(Streams.join(stream));
    }

    @Test
    void fillsAStallWithNullPacketsOnlyForALiveOutput() throws IOException {
        PacketSource stalled = (packets, first, count, wait) -> 0;

        assertThat(Streams.read(pacer(stalled, true), 50)).hasSize(50).allMatch(packet -> Packets.isNull(packet, 0));
        assertThat(pacer(stalled, false).read(new byte[188], 0, 1, Duration.ZERO))
                .isZero();
    }

    @Property(tries = 40, seed = "4")
    void passesOnEveryPacketOfADamagedStream(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<byte[]> stream = Streams.bursty(1e6, 10, 0);
        for (int n = 0; n < 100; n++) {
            stream.get(random.nextInt(8, stream.size()))[random.nextInt(3, 20)] = (byte) random.nextInt();
        }
        PacketSource looped = new PacketLoop(Streams.source(stream), () -> (packets, first, count, wait) -> -1);

        assertThat(Streams.numbers(Streams.read(pacer(looped, false)))).isEqualTo(Streams.numbers(stream));
    }
}
