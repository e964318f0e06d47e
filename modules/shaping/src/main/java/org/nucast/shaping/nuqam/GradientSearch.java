package org.nucast.shaping.nuqam;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.nucast.shaping.internal.EntropyGrid.Resolution;
import org.nucast.shaping.nuqam.BicmLoss.Scored;

/**
 * The global search: many starts, then rounds of basin hopping after each of which the worst walkers drop out.
 *
 * <p>Every task has its own random numbers and a budget of work rather than time, so the result depends on neither the
 * machine nor the number of cores.
 */
final class GradientSearch {
    /** How many walkers each round has. The rounds have equal shares of the budget. */
    private static final List<Integer> WALKERS = List.of(48, 32, 32, 24, 16, 8, 4);

    /** The tasks of one search, each of which reports once that it is done. */
    static final int TASKS = WALKERS.stream().mapToInt(Integer::intValue).sum();

    private final Goal goal;
    private final long roundBudget;
    private final SplittableRandom random;
    private final Runnable taskDone;

    GradientSearch(Goal goal, long budget, SplittableRandom random, Runnable taskDone) {
        this.goal = goal;
        this.roundBudget = budget / WALKERS.size();
        this.random = random;
        this.taskDone = taskDone;
    }

    Shape run(List<Shape> kinds) {
        List<Shape> starts = IntStream.range(0, WALKERS.getFirst())
                .mapToObj(n -> kinds.get(n % kinds.size()))
                .toList();
        List<Shape> walkers = round(starts, Hops::restart);
        for (int round = 1; round < WALKERS.size(); round++) {
            boolean release = goal.symmetry() == Symmetry.NONE && round == WALKERS.size() / 2;
            List<Shape> best = walkers.subList(0, WALKERS.get(round));
            walkers = round(release ? best.stream().map(Shape::freed).toList() : best, Hops::walk);
        }
        return walkers.getFirst();
    }

    /** Runs a task on each shape, on all cores, and returns the results best first. */
    private List<Shape> round(List<Shape> shapes, BiFunction<Hops, Shape, Scored> task) {
        long taskBudget = roundBudget / shapes.size();
        List<SplittableRandom> generators =
                shapes.stream().map(_ -> random.split()).toList();
        return IntStream.range(0, shapes.size())
                .parallel()
                .mapToObj(n -> {
                    BicmLoss loss = new BicmLoss(goal, shapes.get(n).layout(), Resolution.COARSE, taskBudget);
                    Scored result = task.apply(new Hops(loss, generators.get(n)), shapes.get(n));
                    taskDone.run();
                    return result;
                })
                .sorted(Comparator.comparingDouble(Scored::loss))
                .map(Scored::shape)
                .toList();
    }
}
