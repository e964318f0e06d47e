package org.nucast.soapy.radio;

/** Keeps samples within full scale, where a LimeSDR would wrap them round and splatter across the band. */
final class Limiter {
    /** Far enough below 1 that no rounding in a driver reaches past it. */
    static final float CEILING = 0.999f;

    private Limiter() {}

    /** Shortens samples that are too long, keeping their phase, and zeroes non-numbers. Returns how many changed. */
    static int limit(float[] iq, int count) {
        int limited = 0;
        for (int n = 0; n < 2 * count; n += 2) {
            float i = iq[n];
            float q = iq[n + 1];
            if (i * i + q * q <= CEILING * CEILING) {
                continue;
            }
            double magnitude = Math.hypot(i, q);
            boolean finite = Double.isFinite(magnitude);
            iq[n] = finite ? (float) (i * CEILING / magnitude) : 0;
            iq[n + 1] = finite ? (float) (q * CEILING / magnitude) : 0;
            limited++;
        }
        return limited;
    }
}
