package org.nucast.modem.internal.conditioning;

/**
 * Sees a converter clip, at any scale. Values grow rarer towards the extremes, so where the very largest is more common
 * than all those just below it, the rest have piled up there.
 */
public final class ClipMeter {
    /** So many samples are looked at, in every period. */
    private static final int LOOK = 512;

    private static final int PERIOD = 1 << 15;

    /** Values down to this share of the largest are "just below" it. */
    private static final float JUST_BELOW = 0.97f;

    /** Fewer could be a coarse converter's chance. */
    private static final int LEAST_PILE = 4;

    /** The looks over which the result is averaged. */
    private static final int MEMORY = 64;

    private final float[] values = new float[2 * LOOK];
    private int position;
    private int looks;
    private double fraction;

    public void add(float[] iq, int offset, int count) {
        for (int done = 0; done < count; ) {
            int taken = Math.min(count - done, (position < LOOK ? LOOK : PERIOD) - position);
            if (position < LOOK) {
                System.arraycopy(iq, 2 * (offset + done), values, 2 * position, 2 * taken);
            }
            done += taken;
            position = (position + taken) % PERIOD;
            if (position == LOOK) {
                looks = Math.min(looks + 1, MEMORY);
                fraction += ((double) (pile(1) + pile(-1)) / values.length - fraction) / looks;
            }
        }
    }

    /** The share of the values of I and Q that were clipped lately. */
    public double fraction() {
        return fraction;
    }

    private int pile(int sign) {
        float largest = 0;
        float next = 0;
        int piled = 0;
        for (float value : values) {
            float signed = sign * value;
            if (signed > largest) {
                next = largest;
                largest = signed;
                piled = 1;
            } else if (signed == largest) {
                piled++;
            } else if (signed > next) {
                next = signed;
            }
        }
        if (piled < LEAST_PILE) {
            return 0;
        }
        // A coarse converter's next step down may lie lower still.
        float least = Math.min(next, JUST_BELOW * largest);
        int below = -piled;
        for (float value : values) {
            below += sign * value >= least ? 1 : 0;
        }
        return next > 0 && piled >= below + LEAST_PILE ? piled : 0;
    }
}
