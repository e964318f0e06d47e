package org.nucast.io.ts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nucast.io.internal.psi.PacketFields;

class PacketLoopTest {
    private static final long FRAME_TICKS = 1_080_000;

    /** A video PES header whose PTS is 0x1_2345_6789 and whose DTS is 90000. */
    private static final byte[] PES = HexFormat.of().parseHex("000001e0000080c00a398d15cf13110005bf21");

    /** Eleven frames of three packets, the first with a PCR and the second with time stamps. */
    private static List<byte[]> clip() {
        List<byte[]> packets = Streams.numbered(0x100, 33);
        for (int frame = 0; frame < 11; frame++) {
            Streams.withPcr(packets.get(3 * frame), frame * FRAME_TICKS);
            byte[] start = packets.get(3 * frame + 1);
            start[1] |= 0x40;
            System.arraycopy(PES, 0, start, 4, PES.length);
            PesStamps.write(start, 13, (frame + 2) * FRAME_TICKS);
            PesStamps.write(start, 18, (frame + 1) * FRAME_TICKS);
        }
        return packets;
    }

    private static List<byte[]> looped(List<byte[]> clip, int count) throws IOException {
        return Streams.read(new PacketLoop(Streams.source(clip), () -> Streams.source(clip)), count);
    }

    @Test
    void readsAndWritesKnownStamps() {
        byte[] copy = PES.clone();
        PesStamps.write(copy, 9, 0);
        PesStamps.write(copy, 9, 0x1_2345_6789L * 300);

        assertThat(PesStamps.read(PES, 9)).isEqualTo(0x1_2345_6789L * 300);
        assertThat(PesStamps.read(PES, 14)).isEqualTo(27_000_000);
        assertThat(copy).isEqualTo(PES);
    }

    @Test
    void clocksStampsAndCountersGoOn() throws IOException {
        List<byte[]> sent = looped(clip(), 120);

        for (int n = 0; n < 120; n++) {
            assertThat(PacketFields.continuity(sent.get(n), 0)).isEqualTo(n % 16);
            assertThat(Streams.number(sent.get(n))).isEqualTo(n % 33);
        }
        for (int frame = 0; frame < 40; frame++) {
            assertThat(PacketFields.pcr(sent.get(3 * frame), 0)).isEqualTo(frame * FRAME_TICKS);
            assertThat(PesStamps.read(sent.get(3 * frame + 1), 13)).isEqualTo((frame + 2) * FRAME_TICKS);
            assertThat(PesStamps.read(sent.get(3 * frame + 1), 18)).isEqualTo((frame + 1) * FRAME_TICKS);
        }
    }

    @Test
    void repeatsOpaquePacketsBitForBit() throws IOException {
        List<byte[]> pattern = Streams.numbered(0x100, 21);

        assertThat(looped(pattern, 63).subList(42, 63)).containsExactlyElementsOf(pattern);
    }
}
