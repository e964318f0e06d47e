package org.nucast.shaping.nuqam;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.nucast.dsp.InvalidInputException;
import org.nucast.shaping.internal.EntropyGrid.Resolution;
import org.nucast.shaping.nuqam.BicmLoss.Scored;

/**
 * Designs non-uniform QAM. The same settings and goal give the same points on every machine.
 *
 * @param effort how long to search; 1 takes seconds
 */
public record NuqamDesigner(Method method, long seed, double effort) {
    public static final NuqamDesigner DEFAULT = new NuqamDesigner(Method.GRADIENT, 1, 1);

    /** How often a design reports progress. It may do so from any thread. */
    public static final int STEPS = GradientSearch.TASKS;

    /** A family keeps its labelling from one member to the next unless another gains this many bits. */
    private static final double WORTH_A_JUMP = 1e-3;

    /** The share of the effort for a member that has a neighbour to start from. */
    private static final double WARM_EFFORT = 0.2;

    /** For 2D sets of 16 to 1024 points, in thousands of millions of units of work. */
    private static final List<Integer> PLANE_BUDGETS = List.of(1, 4, 14, 22, 34, 55, 90);

    /** How to search. */
    public enum Method {
        /** Quasi-Newton descents on the analytic gradient, from many starts, with label swaps and other hops. */
        GRADIENT,
        /** The simplex method from uniform QAM, without derivatives. Good for 1D sets; slow and local for 2D ones. */
        NELDER_MEAD;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public NuqamDesigner {
        if (!(effort >= 0.01 && effort <= 1000)) {
            throw new InvalidInputException("the effort must lie between 0.01 and 1000, not " + effort);
        }
    }

    public Design design(Goal goal) {
        return design(goal, () -> {});
    }

    public Design design(Goal goal, Runnable progress) {
        return search(goal, Starts.of(goal), budget(goal), 0, progress);
    }

    /**
     * One design for each Es/N0, lowest first. They are made from the highest down, each starting from the one before,
     * since points condense smoothly but need a push to part.
     */
    public List<Design> family(Goal goal, List<Double> snrsDb, Runnable progress) {
        List<Goal> goals =
                snrsDb.stream().sorted(Comparator.reverseOrder()).map(goal::at).toList();
        List<Design> family = new ArrayList<>();
        for (Goal member : goals) {
            if (family.isEmpty()) {
                family.add(design(member, progress));
            } else {
                List<Shape> starts = new ArrayList<>(Starts.of(member));
                starts.addFirst(family.getLast().shape());
                family.add(search(member, starts, (long) (WARM_EFFORT * budget(member)), WORTH_A_JUMP, progress));
            }
        }
        return List.copyOf(family.reversed());
    }

    /** What the first start leads to by itself wins unless the search beats it by the margin. */
    private Design search(Goal goal, List<Shape> starts, long budget, double margin, Runnable progress) {
        Shape first = goal.symmetry() == Symmetry.NONE ? starts.getFirst().freed() : starts.getFirst();
        if (method == Method.NELDER_MEAD) {
            return new Design(goal, new SimplexSearch(goal, first, budget, progress).run());
        }
        Shape found = new GradientSearch(goal, budget, new SplittableRandom(seed), progress).run(starts);
        Scored plain = finish(goal, first, budget);
        Scored searched = finish(goal, found, budget);
        return new Design(goal, (searched.loss() < plain.loss() - margin ? plain.orBetter(searched) : plain).shape());
    }

    private static Scored finish(Goal goal, Shape shape, long budget) {
        return new BicmLoss(goal, shape.layout(), Resolution.FINE, budget / 20).polish(shape, 1e-10);
    }

    /** In units of grid work, of which a core does about three thousand million a second. */
    private long budget(Goal goal) {
        if (goal.symmetry() == Symmetry.AXES) {
            return (long) (effort * 5e7 * Math.sqrt(goal.points()));
        }
        return (long) (effort * 1e9 * PLANE_BUDGETS.get(goal.bits() - 4));
    }
}
