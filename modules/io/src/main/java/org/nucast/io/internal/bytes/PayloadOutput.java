package org.nucast.io.internal.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.nucast.io.ts.Packets;

/** An open endpoint that takes bytes. */
public final class PayloadOutput extends OutputStream {
    private static final int ERROR_FLAG = 0x8000;
    private static final int NULL_PID = 0x1FFF;

    private final ByteSink sink;

    public PayloadOutput(ByteSink sink) {
        this.sink = sink;
    }

    /** Whether bytes that begin at a packet's start are anything but null packets and packets beyond repair. */
    public static boolean holdsContent(ByteBuffer bytes) {
        for (int at = bytes.position(); at + 2 < bytes.limit(); at += Packets.SIZE) {
            int flagsAndPid = (bytes.get(at + 1) & 0xFF) << 8 | bytes.get(at + 2) & 0xFF;
            boolean sound = (flagsAndPid & ERROR_FLAG) == 0 && (flagsAndPid & NULL_PID) != NULL_PID;
            if (sound || bytes.get(at) != Packets.SYNC) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        sink.write(ByteBuffer.wrap(bytes, offset, length));
    }

    @Override
    public void close() throws IOException {
        sink.close();
    }
}
