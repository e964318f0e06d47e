package org.nucast.shaping.nuqam;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.nucast.shaping.internal.EntropyGrid.Resolution;
import org.nucast.shaping.nuqam.BicmLoss.Scored;

/**
 * The global search: many starts, then rounds of basin hopping in which the best walker replaces the worst.
 *
 * <p>Every task has its own random numbers and a budget of work rather than time, so the result depends on neither the
 * machine nor the number of cores.
 */
final class GradientSearch {
    private static final int WALKERS = 12;
    private static final int ROUNDS = 7;

    /** The tasks of one search, each of which reports once that it is done. */
    static final int TASKS = WALKERS * (ROUNDS + 1);

    private final Goal goal;
    private final long taskBudget;
    private final SplittableRandom random;
    private final Runnable taskDone;

    GradientSearch(Goal goal, long budget, SplittableRandom random, Runnable taskDone) {
        this.goal = goal;
        this.taskBudget = budget / TASKS;
        this.random = random;
        this.taskDone = taskDone;
    }

    Shape run(List<Shape> kinds) {
        List<Shape> starts = IntStream.range(0, WALKERS)
                .mapToObj(n -> kinds.get(n % kinds.size()))
                .toList();
        List<Scored> walkers = round(starts, Hops::restart);
        for (int round = 0; round < ROUNDS; round++) {
            List<Shape> shapes = new ArrayList<>(walkers.stream().map(Scored::shape).toList());
            shapes.set(WALKERS - 1, shapes.getFirst());
            if (goal.symmetry() == Symmetry.NONE && round == ROUNDS / 2) {
                shapes.replaceAll(Shape::freed);
            }
            walkers = round(shapes, Hops::walk);
        }
        return walkers.getFirst().shape();
    }

    /** Runs a task on each shape, on all cores, and returns the results best first. */
    private List<Scored> round(List<Shape> shapes, BiFunction<Hops, Shape, Scored> task) {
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
                .toList();
    }
}
