package org.nucast.modem.internal.pipeline;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.run.Waiter;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.frontend.Crew;
import org.nucast.modem.internal.ofdm.Frame;

/**
 * The receiver's threads. Frames are decoded side by side and their results delivered in order; the number under
 * way is bounded, which holds the front end back. With one thread, all happens on the caller's.
 */
public final class DecoderPool implements AutoCloseable {
    /** The part of a frame's decoding that needs no other frame's result. */
    @FunctionalInterface
    public interface Work {
        Delivery decode();
    }

    /** The part that runs in the order of submission, one at a time. */
    @FunctionalInterface
    public interface Delivery {
        void deliver() throws IOException;
    }

    /** 24 frames of 2K, in 30 MB. Neither side then stands idle while the other waits for a core or the compiler. */
    private static final int BACKLOG_CELLS = 2_500_000;

    private final @Nullable ExecutorService workers;
    private final int threads;
    private final int backlogCells;
    private final Deque<Future<?>> underWay = new ArrayDeque<>();
    private final Waiter waiter = new Waiter();
    private final Queue<CountDownLatch> practice = new ConcurrentLinkedQueue<>();
    private final Deque<Frame> spare = new ConcurrentLinkedDeque<>();

    /** @param mayLag whether frames may pile up before the decoders, or only one may be under way for each thread */
    public DecoderPool(int threads, boolean mayLag) {
        backlogCells = mayLag ? BACKLOG_CELLS : 0;
        workers = threads == 1
                ? null
                : Executors.newFixedThreadPool(
                        threads,
                        Thread.ofPlatform().name("nucast-decoder").daemon().factory());
        this.threads = threads;
    }

    /** A frame to fill, once there is room for another. */
    public Frame emptyFrame(FftSize fft, Mimo mimo) throws IOException {
        awaitAllBut(Math.max(threads, backlogCells / (Link.SYMBOLS_PER_FRAME * mimo.layers() * fft.dataCells())));
        Frame frame = spare.poll();
        return frame != null && frame.fft == fft && frame.mimo == mimo ? frame : new Frame(fft, mimo);
    }

    /** The threads that a front end may ask for help. Two cores have no time left for that. */
    public Crew crew() {
        return workers == null || threads <= 2 ? Crew.ALONE : new Crew(threads, workers);
    }

    /**
     * Runs a task that gets kernels compiled, unless there is no thread to spare. Frames wait for it: one that overtook it
     * would crawl, and have the same loops compiled a second time.
     */
    void practise(Runnable task) {
        if (workers != null) {
            CountDownLatch over = new CountDownLatch(1);
            workers.execute(() -> {
                try {
                    task.run();
                } finally {
                    over.countDown();
                }
            });
            practice.add(over);
        }
    }

    /** Takes back a frame that will not be decoded. */
    public void recycle(Frame frame) {
        spare.push(frame); // The last in is the likeliest to be in the cache.
    }

    /** Decodes a frame, and takes it back after the delivery. */
    public void submit(Frame frame, Work work) throws IOException {
        if (workers == null) {
            work.decode().deliver();
            recycle(frame);
            return;
        }
        Future<?> previous = underWay.peekLast();
        // Practice that is asked for later may be queued behind this frame.
        List<CountDownLatch> ahead = List.copyOf(practice);
        underWay.add(workers.submit(() -> {
            for (CountDownLatch over : ahead) {
                over.await();
            }
            Delivery delivery = work.decode();
            if (previous != null) {
                previous.get();
            }
            delivery.deliver();
            recycle(frame);
            return null;
        }));
    }

    /** Waits until at most so many frames are under way, and passes on what went wrong with those that are done. */
    public void awaitAllBut(int count) throws IOException {
        while (!underWay.isEmpty()
                && (underWay.size() > count || underWay.getFirst().isDone())) {
            waiter.await(underWay.getFirst());
            underWay.removeFirst();
        }
    }

    @Override
    public void close() {
        if (workers != null) {
            workers.shutdown();
        }
    }
}
