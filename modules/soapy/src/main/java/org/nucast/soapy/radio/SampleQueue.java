package org.nucast.soapy.radio;

import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A bounded queue of samples between one writer and one reader. No call waits longer than {@link #WAIT_MILLIS}. */
final class SampleQueue {
    static final int WAIT_MILLIS = 100;
    static final int ENDED = -1;

    private final float[] ring;
    private final int capacity;
    private final BooleanSupplier hasRoom = this::hasRoom;
    private final BooleanSupplier hasSamples = this::hasSamples;
    private int head;
    private int size;
    private boolean ended;

    SampleQueue(int capacity) {
        this.capacity = capacity;
        ring = new float[2 * capacity];
    }

    /** Returns how many samples were taken in, or {@link #ENDED}. */
    synchronized int put(float[] iq, int offset, int count) throws InterruptedIOException {
        await(hasRoom);
        if (ended) {
            return ENDED;
        }
        int tail = (head + size) % capacity;
        int moved = Math.min(count, Math.min(capacity - size, capacity - tail));
        System.arraycopy(iq, 2 * offset, ring, 2 * tail, 2 * moved);
        size += moved;
        notifyAll();
        return moved;
    }

    /** Returns how many samples were given out, or {@link #ENDED} once no more will come. */
    synchronized int take(float[] iq, int offset, int count) throws InterruptedIOException {
        await(hasSamples);
        if (size == 0) {
            return ended ? ENDED : 0;
        }
        int moved = Math.min(count, Math.min(size, capacity - head));
        System.arraycopy(ring, 2 * head, iq, 2 * offset, 2 * moved);
        head = (head + moved) % capacity;
        size -= moved;
        notifyAll();
        return moved;
    }

    /** Whether the queue has filled up, or never will. */
    synchronized boolean awaitFull() throws InterruptedIOException {
        return await(() -> size == capacity);
    }

    int capacity() {
        return capacity;
    }

    synchronized boolean isEmpty() {
        return size == 0;
    }

    /** Refuses further samples; those queued can still be taken. */
    synchronized void end() {
        ended = true;
        notifyAll();
    }

    /** Drops what it holds. */
    synchronized void clear() {
        size = 0;
        notifyAll();
    }

    /** Ends the queue and drops what it holds. */
    synchronized void discard() {
        size = 0;
        end();
    }

    private synchronized boolean hasRoom() {
        return size < capacity;
    }

    private synchronized boolean hasSamples() {
        return size > 0;
    }

    private synchronized boolean await(BooleanSupplier condition) throws InterruptedIOException {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(WAIT_MILLIS);
        while (!ended && !condition.getAsBoolean()) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                return false;
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted while waiting for the radio");
            }
        }
        return true;
    }
}
