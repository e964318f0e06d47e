package org.nucast.modem.internal.sync;

/** A Kalman filter for the sample clock's offset, which wanders only slowly. */
public final class ClockFilter {
    private static final double WANDER_PER_FRAME = 0.03e-6;
    /** A frame slips by a thousandth of a sample or less. */
    private static final double NEGLIGIBLE = 1.5e-9;

    private double estimate;
    private double variance;
    /** The variance of the latest measurement. */
    private double resolution;

    /** Starts again from one measurement. */
    public void reset(double clock, double measurementVariance) {
        estimate = limit(clock);
        variance = measurementVariance;
        resolution = measurementVariance;
    }

    public void update(double clock, double measurementVariance) {
        variance += WANDER_PER_FRAME * WANDER_PER_FRAME;
        double gain = variance / (variance + measurementVariance);
        // Fading moves the channel's centre of delay, and with it all pilots, so that their scatter understates the
        // error. Measurements that keep disagreeing must still win in the end.
        estimate = limit(estimate + Math.max(gain, 1.0 / 16) * (clock - estimate));
        variance *= 1 - gain;
        resolution = measurementVariance;
    }

    public double estimate() {
        return estimate;
    }

    /** The offset to resample by: zero while it would not show within one frame, which spares the resampler. */
    public double correction() {
        return Math.abs(estimate) < Math.clamp(3 * Math.sqrt(resolution), NEGLIGIBLE, 0.3e-6) ? 0 : estimate;
    }

    private static double limit(double clock) {
        return Math.clamp(clock, -2 * CarrierFinder.MAX_CLOCK, 2 * CarrierFinder.MAX_CLOCK);
    }
}
