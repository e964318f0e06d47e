package org.nucast.modem.internal;

/** Robust summaries of measurements. */
final class Statistics {
    private Statistics() {}

    /** The value below which a fraction of a range lies, by Hoare's selection. Reorders the range. */
    static float quantile(float[] values, int from, int to, double fraction) {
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

    /** The median of a range, found in a scratch array. */
    static float median(float[] values, int from, int to, float[] scratch) {
        System.arraycopy(values, from, scratch, 0, to - from);
        return quantile(scratch, 0, to - from, 0.5);
    }
}
