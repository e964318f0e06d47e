package org.nucast.lab.internal.run;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.nucast.dsp.SampleSink;

/** Carries samples from one thread to another through a ring of blocks, which bounds how far the writer can run ahead. */
public final class SampleQueue {
    private static final int BLOCK_SAMPLES = 1 << 13;

    private final float[][] blocks;
    private final int[] counts;
    private long written;
    private long taken;
    private boolean closed;

    public SampleQueue(int samples) {
        blocks = new float[Math.ceilDiv(samples, BLOCK_SAMPLES)][2 * BLOCK_SAMPLES];
        counts = new int[blocks.length];
    }

    /** The writer's end. Closing it lets {@link #drainInto} finish. */
    public SampleSink sink() {
        return new SampleSink() {
            @Override
            public void write(float[] iq, int offset, int count) throws IOException {
                for (int done = 0; done < count && awaitRoom(); done += BLOCK_SAMPLES) {
                    int part = Math.min(count - done, BLOCK_SAMPLES);
                    System.arraycopy(iq, 2 * (offset + done), blocks[(int) (written % blocks.length)], 0, 2 * part);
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
            int block = (int) (taken % blocks.length);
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
        while (written - taken == blocks.length && !closed) {
            pause();
        }
        return !closed;
    }

    private synchronized void publish(int count) {
        counts[(int) (written++ % blocks.length)] = count;
        notifyAll();
    }

    private synchronized boolean awaitBlock() throws InterruptedIOException {
        while (taken == written && !closed) {
            pause();
        }
        return taken < written;
    }

    private synchronized void release() {
        if (written - ++taken <= blocks.length / 2) { // A writer that is woken for every block spends its time waking.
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
