package org.nucast.io.ts;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nucast.io.ByteSource;
import org.nucast.io.internal.psi.PacketFields;

/** Transport streams for tests. */
final class Streams {
    private Streams() {}

    /** A packet with a number, and filler after it. */
    static byte[] packet(int pid, int number) {
        byte[] packet = new byte[188];
        new SplittableRandom(number).nextBytes(packet);
        ByteBuffer.wrap(packet).put((byte) 0x47).putShort((short) pid).put((byte) (0x10 | number & 15));
        ByteBuffer.wrap(packet).putInt(184, number);
        return packet;
    }

    static List<byte[]> numbered(int pid, int count) {
        return IntStream.range(0, count).mapToObj(n -> packet(pid, n)).collect(Collectors.toCollection(ArrayList::new));
    }

    static int number(byte[] packet) {
        return ByteBuffer.wrap(packet).getInt(184);
    }

    static byte[] withPcr(byte[] packet, long ticks) {
        packet[3] |= 0x20;
        packet[4] = 7;
        packet[5] = 0x10;
        PacketFields.setPcr(packet, 0, ticks);
        return packet;
    }

    /** A stream of the given mean rate with a PCR every 40 ms, whose intervals are full and sparse by turns. */
    static List<byte[]> bursty(double bitRate, int intervals, long firstPcr) {
        List<byte[]> packets = new ArrayList<>();
        for (int interval = 0; interval < intervals; interval++) {
            packets.add(withPcr(packet(0x100, packets.size()), firstPcr + interval * 1_080_000L));
            long size = Math.round(bitRate * 0.04 / 1504 * (interval % 2 == 0 ? 1.5 : 0.5));
            for (int n = 1; n < size; n++) {
                packets.add(packet(0x100, packets.size()));
            }
        }
        return packets;
    }

    static byte[] join(List<byte[]> parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        parts.forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** Gives at most {@code piece} bytes to each read. */
    static ByteSource bytes(byte[] data, int piece) {
        ByteBuffer rest = ByteBuffer.wrap(data);
        return new ByteSource() {
            @Override
            public int read(ByteBuffer target, Duration wait) {
                int count = Math.min(piece, Math.min(target.remaining(), rest.remaining()));
                target.put(data, rest.position(), count);
                rest.position(rest.position() + count);
                return count == 0 ? -1 : count;
            }

            @Override
            public Origin origin() {
                return Origin.FILE;
            }

            @Override
            public void close() {}
        };
    }

    static PacketSource source(List<byte[]> packets) {
        return new PacketReader("test.ts", bytes(join(packets), 1 << 16));
    }

    static List<byte[]> read(PacketSource source, int most) throws IOException {
        List<byte[]> packets = new ArrayList<>();
        byte[] buffer = new byte[7 * 188];
        for (int count = 0; count >= 0 && packets.size() < most; ) {
            count = source.read(buffer, 0, Math.min(7, most - packets.size()), Duration.ZERO);
            for (int n = 0; n < count; n++) {
                packets.add(Arrays.copyOfRange(buffer, n * 188, (n + 1) * 188));
            }
        }
        return packets;
    }

    static List<byte[]> read(PacketSource source) throws IOException {
        return read(source, Integer.MAX_VALUE);
    }

    static List<Integer> numbers(List<byte[]> packets) {
        return packets.stream()
                .filter(packet -> !Packets.isNull(packet, 0))
                .map(Streams::number)
                .toList();
    }
}
