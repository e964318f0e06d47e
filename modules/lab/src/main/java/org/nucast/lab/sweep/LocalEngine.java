package org.nucast.lab.sweep;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.sim.Simulation;
import org.nucast.lab.sim.Tally;

/** Runs work units on a pool of threads, a few ahead of the one that is due. */
final class LocalEngine implements Engine {
    private static final int MAX_THREADS = 1024;

    private record Prepared(Scenario scenario, Simulation simulation) {}

    private final ExecutorService pool;
    private final int unitsInFlight;

    @SuppressWarnings("ThreadLocalUsage") // Its values die with the pool's threads.
    private final ThreadLocal<@Nullable Prepared> prepared = new ThreadLocal<>();

    LocalEngine(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InvalidInputException("a sweep takes 1 to " + MAX_THREADS + " threads, not " + threads);
        }
        pool = Executors.newFixedThreadPool(
                threads, Thread.ofPlatform().name("sweep-", 0).daemon().factory());
        unitsInFlight = 2 * threads - 1;
    }

    @Override
    public void run(Job job, long firstUnit, Collector collector) throws IOException {
        Queue<Future<Tally>> pending = new ArrayDeque<>();
        long next = firstUnit;
        try {
            do {
                while (pending.size() < unitsInFlight) {
                    long unit = next++;
                    pending.add(pool.submit(() -> job.run(simulation(job), unit)));
                }
            } while (collector.add(await(pending.remove())));
        } finally {
            pending.forEach(unit -> unit.cancel(false));
        }
    }

    @Override
    public void close() {
        pool.close();
    }

    private Simulation simulation(Job job) {
        Prepared mine = prepared.get();
        if (mine == null || !mine.scenario().equals(job.scenario())) {
            mine = new Prepared(job.scenario(), job.newSimulation());
            prepared.set(mine);
        }
        return mine.simulation();
    }

    private static Tally await(Future<Tally> unit) throws IOException {
        try {
            return unit.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the sweep was interrupted");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }
}
