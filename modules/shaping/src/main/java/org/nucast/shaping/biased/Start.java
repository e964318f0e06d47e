package org.nucast.shaping.biased;

import java.util.Locale;
import java.util.random.RandomGenerator;

/** The layouts from which pairwise optimisation starts (Moore, section 3.2). */
public enum Start {
    /** Gray QAM, shifted to zero mean. */
    GRID,
    /** A circle for each probability, the likeliest innermost, with room in proportion to its points. */
    CONCENTRIC,
    /** The likeliest point by itself, and all others in one tight cluster. */
    BAD;

    /** A layout of zero mean and unit power. */
    Layout layout(DesignTarget target, RandomGenerator random) {
        Layout layout =
                switch (this) {
                    case GRID -> Shape.QAM.gray(target);
                    case CONCENTRIC -> concentric(target.emptyLayout(), random);
                    case BAD -> clustered(target.emptyLayout(), random);
                };
        layout.normalise();
        return layout;
    }

    private static Layout concentric(Layout layout, RandomGenerator random) {
        int inside = 0;
        for (int[] layer : layout.layers()) {
            double radius = Math.sqrt(inside + (layer.length - 1) / 2.0);
            double turn = random.nextDouble();
            for (int n = 0; n < layer.length; n++) {
                double angle = 2 * Math.PI * (n + turn) / layer.length;
                layout.place(layer[n], radius * Math.cos(angle), radius * Math.sin(angle));
            }
            inside += layer.length;
        }
        return layout;
    }

    private static Layout clustered(Layout layout, RandomGenerator random) {
        for (int label = 0; label < layout.size(); label++) {
            layout.place(label, random.nextGaussian(-1, 0.01), random.nextGaussian(0, 0.01));
        }
        layout.place(layout.likeliestFirst()[0], 1, 0);
        return layout;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
