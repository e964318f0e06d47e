package org.nucast.modem.internal.packet;

import java.util.Arrays;

/** The transmitter's outer code: it makes a stream of bytes from packets, and fills blocks from it. */
public abstract class BlockSource {
    private byte[] waiting = new byte[1 << 10];
    private int waitingBytes;
    private long bytesTaken;

    /** Takes a whole packet, which is not changed. */
    protected abstract void add(byte[] packet);

    /** How much of the stream a block of this size holds. */
    protected abstract int streamBytes(int blockBytes);

    /** How much of the transport stream a stretch of the stream carries. */
    protected abstract double payloadBytes(int streamBytes);

    /** Fills a whole block, once {@link #canFill} says so. */
    protected abstract void fill(byte[] block);

    /** How much of the stream must follow a packet before a receiver has all of it. */
    protected abstract int tailBytes(int blockBytes);

    /** What the TPS of a frame that begins now tells a receiver about its place in the stream. */
    protected abstract int phase(int frameInCycle);

    final boolean canFill(int blockBytes) {
        return waitingBytes >= streamBytes(blockBytes);
    }

    protected final long bytesTaken() {
        return bytesTaken;
    }

    protected final long bytesAdded() {
        return bytesTaken + waitingBytes;
    }

    /** Appends to the stream. */
    protected final void queue(byte[] bytes) {
        if (waitingBytes + bytes.length > waiting.length) {
            waiting = Arrays.copyOf(waiting, 2 * waiting.length);
        }
        System.arraycopy(bytes, 0, waiting, waitingBytes, bytes.length);
        waitingBytes += bytes.length;
    }

    protected final void take(byte[] block, int offset, int count) {
        System.arraycopy(waiting, 0, block, offset, count);
        waitingBytes -= count;
        System.arraycopy(waiting, count, waiting, 0, waitingBytes);
        bytesTaken += count;
    }
}
