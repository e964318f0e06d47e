package org.nucast.fec;

/** How soft bits are held: ln(P(0) / P(1)), so that a positive value favours zero, in fixed point. */
public final class Llr {
    /** Steps to one natural unit. */
    public static final int SCALE = 8;

    /** The largest magnitude. The decoders rely on it. */
    public static final int LIMIT = 127;

    private Llr() {}

    public static short quantise(double llr) {
        return (short) Math.clamp(Math.round(llr * SCALE), -LIMIT, LIMIT);
    }
}
