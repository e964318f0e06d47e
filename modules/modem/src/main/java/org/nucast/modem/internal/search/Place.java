package org.nucast.modem.internal.search;

import java.math.BigDecimal;
import java.math.MathContext;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.Resampler;
import org.nucast.modem.Link;
import org.nucast.modem.internal.sync.CarrierFinder;

/** Where a channel lies among an endpoint's samples, and how wide it is. */
public record Place(double offsetHz, double bandwidthHz) {
    /** How far off centre, as a share of the native rate, a signal still lies within the band: 171 carriers of 2K. */
    static final double REACH = (1 - Link.OCCUPIED_FRACTION) / 2;

    /** A width is taken for a round one this near, which leaves the receiver a clock error that it can follow. */
    private static final double SAME_WIDTH = 200e-6;

    private static final double OFFSET_STEP_HZ = 1e3;

    static Place between(double lowHz, double highHz) {
        return new Place((lowHz + highHz) / 2, (highHz - lowHz) / Link.sampleRate(Link.OCCUPIED_FRACTION));
    }

    public double nativeRate() {
        return Link.sampleRate(bandwidthHz);
    }

    public double occupiedHz() {
        return nativeRate() * Link.OCCUPIED_FRACTION;
    }

    public double lowHz() {
        return offsetHz - occupiedHz() / 2;
    }

    public double highHz() {
        return offsetHz + occupiedHz() / 2;
    }

    public RateConversion conversion(double endpointRate) {
        return new RateConversion(nativeRate(), occupiedHz(), endpointRate, offsetHz);
    }

    public boolean fitsIn(double endpointRate) {
        return occupiedHz() + 2 * Math.abs(offsetHz) <= endpointRate
                && endpointRate <= Resampler.MAX_RATIO * nativeRate();
    }

    /** Moved inwards, if an estimate has put it over the band's end. */
    Place keptIn(double endpointRate) {
        double room = Math.max(0, Math.floor((endpointRate - occupiedHz()) / 2));
        return new Place(Math.clamp(offsetHz, -room, room), bandwidthHz);
    }

    public Place shifted(double hertz) {
        return new Place(offsetHz + hertz, bandwidthHz);
    }

    /** Whether the two share more than the errors of their edges explain. */
    public boolean overlaps(Place other) {
        return sharedHz(other) > 0.2 * Math.min(occupiedHz(), other.occupiedHz());
    }

    /** Whether the two could be rough estimates of one signal. */
    boolean resembles(Place other) {
        return sharedHz(other) > 0.9 * Math.max(occupiedHz(), other.occupiedHz());
    }

    private double sharedHz(Place other) {
        return Math.min(highHz(), other.highHz()) - Math.max(lowHz(), other.lowHz());
    }

    /** Whether a receiver that is set to this place follows a signal at the other. */
    public boolean receives(Place signal) {
        return hasWidth(signal.bandwidthHz) && Math.abs(signal.offsetHz - offsetHz) <= REACH * nativeRate();
    }

    public boolean hasWidth(double hertz) {
        return Math.abs(bandwidthHz / hertz - 1) <= CarrierFinder.MAX_CLOCK;
    }

    /** As people would have set it: the width with the fewest digits that fits, and the offset in whole kilohertz. */
    Place rounded() {
        for (int digits = 1; ; digits++) {
            double width = BigDecimal.valueOf(bandwidthHz)
                    .round(new MathContext(digits))
                    .doubleValue();
            // With four digits nearly any width would pass for a round one.
            if (digits > 4 || (digits < 4 && Math.abs(width / bandwidthHz - 1) <= SAME_WIDTH)) {
                return new Place(OFFSET_STEP_HZ * Math.round(offsetHz / OFFSET_STEP_HZ), width);
            }
        }
    }
}
