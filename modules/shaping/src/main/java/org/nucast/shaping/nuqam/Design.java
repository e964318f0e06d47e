package org.nucast.shaping.nuqam;

import java.util.List;
import org.nucast.constellation.Constellation;
import org.nucast.shaping.internal.EntropyGrid.Resolution;

/** A finished design, with the goal that it was made for. Immutable. */
public final class Design {
    private static final long POLISHING_BUDGET = 4_000_000_000L;

    private final Goal goal;
    private final Shape shape;

    Design(Goal goal, Shape shape) {
        this.goal = goal;
        this.shape = shape;
    }

    public Goal goal() {
        return goal;
    }

    public Constellation constellation() {
        return shape.toConstellation(goal.name());
    }

    /**
     * The nearest optimum of a weighted sum of the label bits' capacities. Favouring the strong bits pushes the outer
     * points out, as the thesis did by hand for its "MOD NUQAM".
     *
     * @param weights one for each label bit, first bit first
     */
    public Design favouring(List<Double> weights) {
        BicmLoss loss = new BicmLoss(goal, shape.layout(), Resolution.FINE, POLISHING_BUDGET);
        loss.weigh(weights);
        return new Design(goal, loss.polish(shape, 1e-10).shape());
    }

    Shape shape() {
        return shape;
    }
}
