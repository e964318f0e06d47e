package org.nucast.io.ts;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.nucast.io.ByteSource;

/**
 * Finds the packets in a stream of bytes. It reads 188-, 192- and 204-byte packets, and passes over junk and packets
 * that are cut short, wherever they are.
 */
public final class PacketReader implements PacketSource {
    /** Bytes before the first packet. */
    public static final int MAX_LEADING_JUNK = 1 << 24;

    private static final int BUFFER_BYTES = 1 << 16;

    private final String name;
    private final ByteSource source;
    private final byte[] data = new byte[BUFFER_BYTES];
    private final ByteBuffer window = ByteBuffer.wrap(data);
    private int from;
    private int end;
    private boolean ended;
    private long bytesRead;

    /** From one sync byte to the next; 0 until the first packet. */
    private int stride;

    private boolean locked;
    private int expected;
    private long packetsRead;

    /** The name is that of the source, for errors. */
    public PacketReader(String name, ByteSource source) {
        this.name = name;
        this.source = source;
    }

    /** Waits for the first packet, and so refuses what is no transport stream before anything is done with it. */
    public void awaitFirstPacket() throws IOException {
        while (stride == 0 && !ended) {
            search(fill(ByteSource.SHORT_WAIT) == 0);
        }
    }

    /** Bytes that belonged to no whole packet. */
    public long skippedBytes() {
        return Math.max(0, bytesRead - (end - from) - packetsRead * stride);
    }

    @Override
    public int read(byte[] packets, int first, int count, Duration wait) throws IOException {
        int done = take(packets, first, count, false);
        boolean stalled = false;
        while (done < count && !ended && !stalled) {
            stalled = fill(done == 0 ? wait : Duration.ZERO) == 0;
            done += take(packets, first + done, count - done, stalled);
        }
        packetsRead += done;
        return done == 0 && ended ? -1 : done;
    }

    private int fill(Duration wait) throws IOException {
        System.arraycopy(data, from, data, 0, end - from);
        end -= from;
        expected -= from;
        from = 0;
        int count = source.read(window.clear().position(end), wait);
        ended = count < 0;
        end += Math.max(count, 0);
        bytesRead += Math.max(count, 0);
        if (stride == 0 && bytesRead == end) {
            ForeignFormats.refuseKnown(name, data, end);
        }
        return count;
    }

    /** @param stalled whether the source has no more for now, so that a packet should not wait for the next */
    private int take(byte[] packets, int first, int count, boolean stalled) {
        int done = 0;
        while (done < count && (locked || search(stalled))) {
            if (expected + Packets.SIZE > end) {
                from = ended ? end : from;
                break;
            }
            boolean followed = expected + stride < end && data[expected + stride] == Packets.SYNC;
            if (!followed && !ended && !stalled && end - expected < Packets.SIZE + SyncSearch.LOOKAHEAD) {
                break;
            }
            locked = data[expected] == Packets.SYNC && (followed || !isCutShort());
            if (locked) {
                System.arraycopy(data, expected, packets, (first + done++) * Packets.SIZE, Packets.SIZE);
                from = expected + Packets.SIZE;
                expected += stride;
            } else if (data[expected] == Packets.SYNC) {
                from = expected + 1;
            }
        }
        return done;
    }

    /** Whether other packets begin within the expected one. If they begin after it, junk was added instead. */
    private boolean isCutShort() {
        int afterNext = expected + 2 * stride;
        if (expected + stride >= end || (afterNext < end && data[afterNext] == Packets.SYNC)) {
            return false;
        }
        SyncSearch.Lock lock = new SyncSearch(data, end, ended, stride).find(expected + 1, expected + Packets.SIZE);
        return lock != null && lock.position() < expected + Packets.SIZE;
    }

    private boolean search(boolean stalled) {
        int to = ended ? end : end - (stalled ? SyncSearch.MIN_LOOKAHEAD : SyncSearch.LOOKAHEAD);
        SyncSearch.Lock lock = new SyncSearch(data, end, ended, stride).find(from, to);
        if (lock != null) {
            from = lock.position();
            expected = lock.position();
            stride = lock.stride();
            locked = true;
            return true;
        }
        from = Math.max(from, to);
        if (stride == 0 && bytesRead > (ended ? 0 : MAX_LEADING_JUNK + SyncSearch.LOOKAHEAD)) {
            throw ForeignFormats.unknown(name, ended ? "" : " in its first " + (MAX_LEADING_JUNK >> 20) + " MiB");
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
