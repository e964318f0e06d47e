package org.nucast.monitor;

import org.nucast.dsp.Decibels;

/** Levels in dB at evenly spaced positions, thinned out to about as many as a plot has pixels. */
record Trace(double first, double step, float[] db) {
    private static final int MAX_POINTS = 1024;
    private static final double FLOOR_DB = -200;

    /** Which value stands for its neighbours. */
    enum Keep {
        MEAN,
        /** So that a single jammed carrier stays in sight. */
        LOWEST,
        /** So that a single echo does. */
        HIGHEST
    }

    static Trace of(float[] powers, double first, double step, Keep keep) {
        int group = Math.max(1, Math.ceilDiv(powers.length, MAX_POINTS));
        float[] db = new float[Math.ceilDiv(powers.length, group)];
        for (int n = 0; n < db.length; n++) {
            double level = Decibels.of(pool(powers, n * group, Math.min(powers.length, (n + 1) * group), keep));
            db[n] = Math.round(100 * (level > FLOOR_DB ? level : FLOOR_DB)) / 100f;
        }
        return new Trace(first + step * (group - 1) / 2, step * group, db);
    }

    private static double pool(float[] powers, int from, int to, Keep keep) {
        double pooled = powers[from];
        for (int n = from + 1; n < to; n++) {
            pooled = switch (keep) {
                case MEAN -> pooled + powers[n];
                case LOWEST -> Math.min(pooled, powers[n]);
                case HIGHEST -> Math.max(pooled, powers[n]);
            };
        }
        return keep == Keep.MEAN ? pooled / (to - from) : pooled;
    }
}
