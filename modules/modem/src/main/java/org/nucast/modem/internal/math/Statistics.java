package org.nucast.modem.internal.math;

/** Robust summaries of measurements. */
public final class Statistics {
    private Statistics() {}

    /** The value below which a fraction of a range lies, by Hoare's selection. Reorders the range. */
    public static float quantile(float[] values, int from, int to, double fraction) {
        int wanted = from + (int) (fraction * (to - from));
        int low = from;
        int high = to;
        while (high - low > 1) {
            float pivot = values[wanted];
            int split = moveToFront(values, low, high, pivot);
            if (split == low) {
                // The pivot is the least, so those equal to it go first.
                split = moveToFront(values, low, high, Math.nextUp(pivot));
                if (wanted < split || split == low) {
                    return pivot;
                }
            }
            low = wanted < split ? low : split;
            high = wanted < split ? split : high;
        }
        return values[wanted];
    }

    /** Puts the values below a limit first, and returns where they end. Noise would defeat any branch's prediction. */
    private static int moveToFront(float[] values, int from, int to, float limit) {
        int end = from;
        for (int n = from; n < to; n++) {
            float value = values[n];
            values[n] = values[end];
            values[end] = value;
            end += value < limit ? 1 : 0;
        }
        return end;
    }

    public static float mean(float[] values, int from, int to) {
        float sum = 0;
        for (int n = from; n < to; n++) {
            sum += values[n];
        }
        return sum / (to - from);
    }

    /** The common mean of values that are each the mean of so many exponential ones, whatever a few outliers do. */
    public static float meanByMedian(float[] values, float averaged, float[] scratch) {
        // The median of a sum of n exponential values lies a third below n.
        return median(values, 0, values.length, scratch) * averaged / (averaged - 1 / 3f);
    }

    /** The median of a range, found in a scratch array. */
    public static float median(float[] values, int from, int to, float[] scratch) {
        System.arraycopy(values, from, scratch, 0, to - from);
        return quantile(scratch, 0, to - from, 0.5);
    }
}
