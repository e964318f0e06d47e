package org.nucast.lab.design;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Picks the entrant with the fewest errors: all decode the same noise, the worse half drops out, and the rest go on. */
final class Race {
    /** Counts one entrant's bit errors. Equal batch numbers mean equal payload and noise. */
    @FunctionalInterface
    interface Counter {
        long bitErrors(long firstBatch, int batches);
    }

    private record Runner<T>(T entrant, Counter counter, long errors) {
        Runner<T> after(long firstBatch, int batches) {
            return new Runner<>(entrant, counter, errors + counter.bitErrors(firstBatch, batches));
        }
    }

    private Race() {}

    /** Those still running share a round's batches. Of equals, the first wins. */
    static <T> T winner(List<T> entrants, Function<T, Counter> counters, long firstBatch, int batchesPerRound) {
        List<Runner<T>> field = entrants.parallelStream()
                .map(entrant -> new Runner<>(entrant, counters.apply(entrant), 0))
                .toList();
        long batch = firstBatch;
        while (field.size() > 1) {
            int batches = Math.ceilDiv(batchesPerRound, field.size());
            field = betterHalf(field, batch, batches);
            batch += batches;
        }
        return field.getFirst().entrant();
    }

    private static <T> List<Runner<T>> betterHalf(List<Runner<T>> field, long firstBatch, int batches) {
        return field.parallelStream()
                .map(runner -> runner.after(firstBatch, batches))
                .sorted(Comparator.comparingLong(Runner::errors))
                .limit(Math.ceilDiv(field.size(), 2))
                .toList();
    }
}
