package org.nucast.modem.internal.math;

/** Robust summaries of measurements. */
public final class Statistics {
    private Statistics() {}

    /** The value below which a fraction of a range lies, by Hoare's selection. Reorders the range. */
    public static float quantile(float[] values, int from, int to, double fraction) {
        int wanted = from + (int) (fraction * (to - from));
        int low = from;
        int high = to - 1;
        while (low < high) {
            float pivot = values[wanted];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    float swapped = values[left];
                    values[left++] = values[right];
                    values[right--] = swapped;
                }
            }
            low = right < wanted ? left : low;
            high = left > wanted ? right : high;
        }
        return values[wanted];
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
