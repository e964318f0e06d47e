package org.nucast.lab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nucast.io.ts.Packets;

class AuditTest {
    private final PacketAudit audit = new PacketAudit();

    private static byte[] packet(int number) {
        byte[] packet = new byte[188];
        new SplittableRandom(number).nextBytes(packet);
        ByteBuffer.wrap(packet).putInt(0x47010010);
        return packet;
    }

    private static byte[] withErrors(byte[] packet, int errors) {
        byte[] damaged = packet.clone();
        IntStream.range(0, errors).forEach(n -> damaged[10 + n] ^= 4);
        return damaged;
    }

    @Test
    void countsErrorsOnBothSidesOfReedSolomonAcrossAGap() {
        IntStream.range(0, 100).forEach(n -> audit.sent(packet(n), 188));
        byte[] nullPacket = new byte[188];
        Packets.putNulls(nullPacket, 0, 1);
        byte[] flagged = withErrors(packet(50), 20);
        flagged[1] |= (byte) 0x80;

        audit.packet(packet(0), withErrors(packet(0), 3), true);
        audit.packet(withErrors(nullPacket, 11), withErrors(nullPacket, 11), false);
        audit.packet(flagged, withErrors(packet(50), 20), false);
        audit.packet(packet(51), packet(51), true);
        audit.packet(packet(1000), packet(1000), true);

        assertThat(audit.result())
                .usingRecursiveComparison()
                .ignoringFields("latencyMillis")
                .isEqualTo(new PacketAudit.Result(100, 2, 1, 5 * 1504, 34, 31, 0));
    }

    @Test
    void countsTheWrongBitsOfAFileAndPassesItOn() throws IOException {
        ByteAudit bytes = new ByteAudit();
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        bytes.sent(new byte[] {1, 2, 3, 4}, 4);
        bytes.before(output).write(new byte[] {9, 1, 1, 3}, 1, 3);

        assertThat(bytes.result()).isEqualTo(new ByteAudit.Result(4, 3, 24, 2));
        assertThat(output.toByteArray()).containsExactly(1, 1, 3);
    }
}
