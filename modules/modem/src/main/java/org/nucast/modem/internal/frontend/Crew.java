package org.nucast.modem.internal.frontend;

import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Shares a run of symbols out among the caller and whichever of some other threads are free. The caller never waits for
 * one to start, so busy helpers cost nothing. Each member has a number, by which it finds buffers of its own.
 */
public record Crew(int members, Executor helpers) {
    public static final Crew ALONE = new Crew(1, Runnable::run);

    /** Symbols that a member takes at a time. */
    private static final int SHARE = 4;

    @FunctionalInterface
    interface Job {
        /** Its result must depend neither on the member nor on the other symbols. */
        void work(int member, int symbol);
    }

    void forEach(int from, int to, Job job) {
        if (members == 1) {
            for (int symbol = from; symbol < to; symbol++) {
                job.work(0, symbol);
            }
            return;
        }
        Shift shift = new Shift(from, to, job);
        for (int member = 1; member < members; member++) {
            int number = member;
            helpers.execute(() -> shift.work(number));
        }
        shift.work(0);
        shift.await();
    }

    private static final class Shift {
        private final AtomicInteger next;
        private final int to;
        private final int shares;
        private final Job job;
        private final Semaphore done = new Semaphore(0);
        private volatile @Nullable RuntimeException failure;

        Shift(int from, int to, Job job) {
            next = new AtomicInteger(from);
            this.to = to;
            shares = Math.max(0, Math.ceilDiv(to - from, SHARE));
            this.job = job;
        }

        void work(int member) {
            for (int first = next.getAndAdd(SHARE); first < to; first = next.getAndAdd(SHARE)) {
                try {
                    for (int symbol = first; symbol < Math.min(first + SHARE, to); symbol++) {
                        job.work(member, symbol);
                    }
                } catch (RuntimeException e) {
                    failure = e;
                } finally {
                    done.release();
                }
            }
        }

        void await() {
            done.acquireUninterruptibly(shares);
            RuntimeException thrown = failure;
            if (thrown != null) {
                throw thrown;
            }
        }
    }
}
