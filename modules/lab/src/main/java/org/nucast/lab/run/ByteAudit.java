package org.nucast.lab.run;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Compares the bytes of a file mode, on their way out of the receiver, with those that were sent. Thread-safe. */
public final class ByteAudit implements Sender.Tap {
    /** More bytes than can be on their way at once. */
    private static final int WINDOW = 1 << 22;

    public record Result(long bytesSent, long bytesReceived, long bits, long bitErrors) {}

    private byte[] window = new byte[0];
    private long sent;
    private long received;
    private long compared;
    private long bitErrors;

    @Override
    public synchronized void sent(byte[] payload, int length) {
        if (window.length == 0) {
            window = new byte[WINDOW];
        }
        for (int n = 0; n < length; n++) {
            window[(int) (sent++ % WINDOW)] = payload[n];
        }
    }

    /** A stream for the receiver to write to, which passes everything on. */
    public OutputStream before(OutputStream output) {
        return new FilterOutputStream(output) {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                compare(bytes, offset, length);
                output.write(bytes, offset, length);
            }
        };
    }

    private synchronized void compare(byte[] bytes, int offset, int length) {
        for (int n = 0; n < length; n++, received++) {
            if (received < sent && received >= sent - WINDOW) {
                bitErrors += Integer.bitCount((bytes[offset + n] ^ window[(int) (received % WINDOW)]) & 0xFF);
                compared++;
            }
        }
    }

    public synchronized Result result() {
        return new Result(sent, received, 8 * compared, bitErrors);
    }
}
