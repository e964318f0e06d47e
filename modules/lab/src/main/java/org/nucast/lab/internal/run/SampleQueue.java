package org.nucast.lab.internal.run;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.nucast.dsp.SampleSink;

/** Carries samples from one thread to another through a few blocks, so that the writer cannot run far ahead. */
public final class SampleQueue {
    private static final int BLOCKS = 16;
    private static final int BLOCK_SAMPLES = 1 << 13;

    private final float[][] blocks = new float[BLOCKS][2 * BLOCK_SAMPLES];
    private final int[] counts = new int[BLOCKS];
    private long written;
    private long taken;
    private boolean closed;

    /** The writer's end. Closing it lets {@link #drainInto} finish. */
    public SampleSink sink() {
        return new SampleSink() {
            @Override
            public void write(float[] iq, int offset, int count) throws IOException {
                for (int done = 0; done < count && awaitRoom(); done += BLOCK_SAMPLES) {
                    int part = Math.min(count - done, BLOCK_SAMPLES);
                    System.arraycopy(iq, 2 * (offset + done), blocks[(int) (written % BLOCKS)], 0, 2 * part);
                    publish(part);
                }
            }

            @Override
            public void close() {
                SampleQueue.this.close();
            }
        };
    }

    /** Passes every sample on, until the queue is closed and empty. */
    public void drainInto(SampleSink target) throws IOException {
        while (awaitBlock()) {
            int block = (int) (taken % BLOCKS);
            target.write(blocks[block], 0, counts[block]);
            release();
        }
    }

    /** Either side may close. What is written afterwards is dropped. */
    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    synchronized boolean isClosed() {
        return closed;
    }

    private synchronized boolean awaitRoom() throws InterruptedIOException {
        while (written - taken == BLOCKS && !closed) {
            pause();
        }
        return !closed;
    }

    private synchronized void publish(int count) {
        counts[(int) (written++ % BLOCKS)] = count;
        notifyAll();
    }

    private synchronized boolean awaitBlock() throws InterruptedIOException {
        while (taken == written && !closed) {
            pause();
        }
        return taken < written;
    }

    private synchronized void release() {
        if (written - ++taken <= BLOCKS / 2) { // A writer that is woken for every block spends its time waking.
            notifyAll();
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Its callers loop.
    private synchronized void pause() throws InterruptedIOException {
        try {
            wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while passing samples on");
        }
    }
}
