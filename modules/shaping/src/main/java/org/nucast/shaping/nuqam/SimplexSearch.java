package org.nucast.shaping.nuqam;

import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.nucast.shaping.internal.EntropyGrid.Resolution;
import org.nucast.shaping.nuqam.BicmLoss.Scored;

/** Nelder-Mead from one start, as in section 3.3 of Karimian's thesis, with a fresh simplex whenever one collapses. */
final class SimplexSearch {
    private static final double SIDE = 0.1;
    private static final double COLLAPSED = 1e-9;

    private final BicmLoss loss;
    private final Shape start;
    private final long budget;
    private final Runnable taskDone;
    private long evaluations;
    private int tasksDone;

    SimplexSearch(Goal goal, Shape start, long budget, Runnable taskDone) {
        this.start = start;
        this.budget = budget;
        this.taskDone = taskDone;
        loss = new BicmLoss(goal, start.layout(), Resolution.COARSE, budget);
    }

    Shape run() {
        Scored best = new Scored(start, loss.of(start.parameters()));
        double before;
        do {
            before = best.loss();
            best = best.orBetter(descend(best.shape()));
        } while (best.loss() < before && spent() < 1);
        report(1);
        return best.shape();
    }

    private Scored descend(Shape from) {
        ConvergenceChecker<PointValuePair> done =
                (_, before, after) -> spent() >= 1 || Math.abs(before.getValue() - after.getValue()) < COLLAPSED;
        PointValuePair found = new SimplexOptimizer(done)
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(this::evaluate),
                        GoalType.MINIMIZE,
                        new InitialGuess(from.parameters()),
                        new NelderMeadSimplex(from.parameters().length, SIDE));
        return new Scored(new Shape(from.layout(), found.getPoint()).tidied(), found.getValue());
    }

    private double evaluate(double[] parameters) {
        evaluations++;
        report(spent());
        return loss.of(parameters);
    }

    /** The share of the budget that is gone. In a large set, moving the simplex costs more than the loss does. */
    private double spent() {
        long size = start.parameters().length;
        return 1 - (double) (loss.remaining() - evaluations * size * size) / budget;
    }

    private void report(double share) {
        for (; tasksDone < Math.min(share, 1) * GradientSearch.TASKS; tasksDone++) {
            taskDone.run();
        }
    }
}
