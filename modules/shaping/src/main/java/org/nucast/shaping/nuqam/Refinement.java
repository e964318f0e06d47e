package org.nucast.shaping.nuqam;

import java.util.List;
import java.util.SplittableRandom;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;
import org.nucast.shaping.Fading;
import org.nucast.shaping.internal.EntropyGrid.Resolution;

/** Adapts a set that exists to another channel, keeping its labelling. Quick enough to try hundreds of variants. */
public final class Refinement {
    private static final long BUDGET = 300_000_000;

    /** Merged points sit on a saddle, and need a push to part. */
    private static final double SHAKE = 0.02;

    private Refinement() {}

    /**
     * The nearest optimum of a weighted sum of the label bits' capacities, to about 1e-3 bit.
     *
     * @param start a set whose first two label bits are the signs of I and Q; only its first quadrant is read
     * @param weights one for each label bit, first bit first
     */
    public static Constellation of(Constellation start, double snrDb, Fading fading, List<Double> weights) {
        Goal goal = new Goal(start.size(), Symmetry.QUADRANT, snrDb, fading);
        if (weights.size() != goal.bits()) {
            throw new InvalidInputException(start + " needs " + goal.bits() + " weights, not " + weights.size());
        }
        Layout layout = Layout.quadrant(start.size());
        double[] parameters = new double[layout.parameters()];
        for (int point = 0; point < start.size() / 4; point++) {
            layout.place(parameters, point, start.i(point), start.q(point));
        }
        BicmLoss loss = new BicmLoss(goal, layout, Resolution.COARSE, BUDGET);
        loss.weigh(weights);
        Shape shaken = new Shape(layout, parameters).tidied().shaken(SHAKE, new SplittableRandom(0));
        return loss.polish(shaken, 1e-6).shape().toConstellation(start.name());
    }
}
