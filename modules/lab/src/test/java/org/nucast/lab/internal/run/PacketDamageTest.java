package org.nucast.lab.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.nucast.io.ts.Packets;

class PacketDamageTest {
    private final byte[] sent = new byte[2 * Packets.SIZE];

    PacketDamageTest() {
        new SplittableRandom(1).nextBytes(sent);
    }

    private byte[] second() {
        return Arrays.copyOfRange(sent, Packets.SIZE, sent.length);
    }

    @Test
    void countsEveryByteButTheSyncByte() {
        for (int n = 0; n < Packets.SIZE; n++) {
            byte[] before = second();
            byte[] corrected = second();
            before[n] ^= 0x07;
            corrected[n] ^= 0x41;
            assertThat(PacketDamage.of(corrected, before, sent, Packets.SIZE))
                    .isEqualTo(n == 0 ? new PacketDamage(0, 0, 0) : new PacketDamage(3, 1, 2));
        }
    }

    @Test
    void theErrorFlagIsAnErrorOnlyBeforeReedSolomon() {
        byte[] flagged = second();
        flagged[1] ^= (byte) 0x80;
        assertThat(PacketDamage.of(flagged, flagged, sent, Packets.SIZE)).isEqualTo(new PacketDamage(1, 1, 0));
    }
}
