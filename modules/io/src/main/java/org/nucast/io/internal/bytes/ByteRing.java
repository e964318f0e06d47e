package org.nucast.io.internal.bytes;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A bounded queue of bytes from one thread to another. */
public final class ByteRing {
    private final byte[] ring;
    private long written;
    private long taken;
    private boolean ended;
    private @Nullable IOException failure;

    public ByteRing(int capacity) {
        ring = new byte[capacity];
    }

    /** Adds all the bytes, or none if they do not fit. */
    public synchronized boolean offer(ByteBuffer bytes) {
        if (bytes.remaining() > ring.length - (written - taken)) {
            return false;
        }
        while (bytes.hasRemaining()) {
            int at = (int) (written % ring.length);
            int count = Math.min(bytes.remaining(), ring.length - at);
            bytes.get(ring, at, count);
            written += count;
        }
        notifyAll();
        return true;
    }

    /** Adds all the bytes, waiting for room. */
    synchronized void put(ByteBuffer bytes) throws InterruptedException {
        while (!offer(bytes)) {
            wait();
        }
    }

    /** Lets the reader see the end, or the failure, once it has taken everything. */
    public synchronized void end(@Nullable IOException cause) {
        ended = true;
        failure = cause;
        notifyAll();
    }

    /** As {@link ByteSource#read}. */
    public synchronized int take(ByteBuffer target, Duration wait) throws IOException {
        awaitBytes(wait);
        if (written == taken && failure != null) {
            throw failure;
        }
        if (written == taken) {
            return ended ? -1 : 0;
        }
        long before = taken;
        while (target.hasRemaining() && taken < written) {
            int at = (int) (taken % ring.length);
            int count = (int) Math.min(Math.min(target.remaining(), ring.length - at), written - taken);
            target.put(ring, at, count);
            taken += count;
        }
        notifyAll();
        return (int) (taken - before);
    }

    private synchronized void awaitBytes(Duration wait) throws InterruptedIOException {
        long left = wait.toNanos();
        long deadline = System.nanoTime() + left;
        try {
            for (; written == taken && !ended && left > 0; left = deadline - System.nanoTime()) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for input");
        }
    }
}
