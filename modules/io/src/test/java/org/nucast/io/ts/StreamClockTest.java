package org.nucast.io.ts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.io.internal.psi.PacketFields;

class StreamClockTest {
    private static final double LINK_RATE = 1504 * 5000;
    private static final int SLOT_TICKS = 5400;

    private static List<byte[]> clip(double bitRate, int intervals, int pid) {
        List<byte[]> packets = Streams.bursty(bitRate, intervals, 0);
        packets.forEach(packet -> ByteBuffer.wrap(packet).putShort(1, (short) pid));
        return packets;
    }

    @ParameterizedTest
    @CsvSource({"2e6, 5e5, 100, 5", "5e5, 2e6, 100, 5", "2e6, 2e5, 4, 1.16"})
    void joinedClipsEachPlayByTheirOwnClock(double firstRate, double secondRate, int intervals, double seconds)
            throws IOException {
        List<byte[]> joined = clip(firstRate, 25, 0x100);
        joined.addAll(clip(secondRate, intervals, 0x1E1));
        List<byte[]> sent = Streams.read(new PcrPacer(Streams.source(joined), () -> LINK_RATE, false, (_, _) -> {}));

        assertThat(Streams.numbers(sent)).isEqualTo(Streams.numbers(joined));
        assertThat(sent.size() / 5000.0).isCloseTo(seconds, within(0.06));
    }

    @Test
    void aSecondClipThatIsTooFastIsNoticed() throws IOException {
        List<byte[]> joined = clip(1e6, 25, 0x100);
        joined.addAll(clip(9e6, 100, 0x1E1));
        List<Double> rates = new ArrayList<>();
        Streams.read(new PcrRateMeter(Streams.source(joined), () -> LINK_RATE, (source, _) -> rates.add(source)));

        assertThat(rates).singleElement().matches(rate -> Math.abs(rate / 9e6 - 1) < 0.02);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLiveStreamsPcrsAreThoseOfTheirSlots(boolean live) throws IOException {
        List<byte[]> jittery = Streams.bursty(LINK_RATE, 20, 1000);
        List<byte[]> sent = Streams.read(new PcrRestamper(Streams.source(jittery), () -> LINK_RATE, () -> live));

        assertThat(sent).hasSameSizeAs(jittery);
        for (int slot = 0; slot < sent.size(); slot++) {
            byte[] expected = jittery.get(slot);
            if (live && PacketFields.hasPcr(expected, 0)) {
                PacketFields.setPcr(expected, 0, 1000 + (long) slot * SLOT_TICKS);
            }
            assertThat(sent.get(slot)).isEqualTo(expected);
        }
    }
}
