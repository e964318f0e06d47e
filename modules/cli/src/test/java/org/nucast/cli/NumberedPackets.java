package org.nucast.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.nucast.io.ts.Packets;

/** Transport streams whose packets all differ. */
public final class NumberedPackets {
    private NumberedPackets() {}

    public static byte[] make(int count) {
        byte[] bytes = new byte[count * Packets.SIZE];
        new SplittableRandom(count).nextBytes(bytes);
        for (int n = 0; n < count; n++) {
            ByteBuffer.wrap(bytes)
                    .position(n * Packets.SIZE)
                    .putInt(0x47010010 | n % 16)
                    .putInt(n);
        }
        return bytes;
    }

    public static byte[] withoutNulls(byte[] stream) {
        ByteArrayOutputStream useful = new ByteArrayOutputStream();
        for (int at = 0; at + Packets.SIZE <= stream.length; at += Packets.SIZE) {
            useful.write(stream, at, Packets.isNull(stream, at) ? 0 : Packets.SIZE);
        }
        return useful.toByteArray();
    }

    public static byte[] withoutNulls(Path file) throws IOException {
        return withoutNulls(Files.readAllBytes(file));
    }
}
