package org.nucast.soapy.radio;

import java.util.Locale;
import java.util.Optional;
import org.nucast.soapy.Direction;
import org.nucast.soapy.Range;

/** What is known about particular boards: their ports, rates and filters. {@link Driver} has how they stream. */
enum Model {
    USRP_B2XX,
    LIME,
    LIME_MINI,
    HACKRF,
    OTHER;

    private static final double LIME_LOW_BAND_END = 0.9e9;
    private static final double LIME_HIGH_BAND_START = 2e9;
    private static final double LIME_NARROWEST_TX_FILTER = 5e6;
    private static final double LIME_NARROWEST_RX_FILTER = 1.4001e6;

    /** In sample rates: just outside the band, where the radio's own decimator removes the leakage. */
    private static final double B2XX_LO_OFFSET = 0.6;

    /** Beyond this rate the master clock leaves the digital tuner no room for that offset. */
    private static final double B2XX_FASTEST_WITH_OFFSET = 14e6;

    /** The clock that it starts with, 16 MHz, over its greatest ratio. */
    private static final double B2XX_SLOWEST = 16e6 / 512;

    /** Two chains share the B210's interface to its converters. */
    private static final double B2XX_FASTEST = 61.44e6;

    private static final Range HACKRF_RATES = new Range(2e6, 20e6, 0);

    /** @param names the driver's key, the hardware's key and whatever else names the radio, in any order */
    static Model of(String... names) {
        String text = String.join(" ", names).toLowerCase(Locale.ROOT);
        if (text.contains("lime")) {
            return text.contains("mini") ? LIME_MINI : LIME;
        }
        if (text.contains("hackrf")) {
            return HACKRF;
        }
        return text.matches("(?s).*\\bb2[01]\\d(mini.*|\\b.*)") ? USRP_B2XX : OTHER;
    }

    boolean isLime() {
        return this == LIME || this == LIME_MINI;
    }

    Optional<String> antenna(Direction direction, double frequency) {
        boolean high = frequency >= LIME_HIGH_BAND_START;
        if (direction == Direction.TX) {
            return switch (this) {
                case USRP_B2XX -> Optional.of("TX/RX");
                case LIME -> Optional.of(high ? "BAND2" : "BAND1");
                case LIME_MINI -> Optional.of(high ? "BAND1" : "BAND2");
                case HACKRF, OTHER -> Optional.empty();
            };
        }
        return switch (this) {
            case USRP_B2XX -> Optional.of("RX2");
            case LIME -> Optional.of(high ? "LNAH" : frequency < LIME_LOW_BAND_END ? "LNAL" : "LNAW");
            // The Mini's LNAL leads to no connector.
            case LIME_MINI -> Optional.of(high ? "LNAH" : "LNAW");
            case HACKRF, OTHER -> Optional.empty();
        };
    }

    /** A LimeSDR clamps its filter in silence and reports the width that was asked for. */
    double narrowestFilter(Direction direction) {
        if (!isLime()) {
            return 0;
        }
        return direction == Direction.TX ? LIME_NARROWEST_TX_FILTER : LIME_NARROWEST_RX_FILTER;
    }

    /** The rates that the board can run at, where its driver's list says otherwise. */
    Optional<Range> rates(int chains) {
        return switch (this) {
            case USRP_B2XX -> Optional.of(new Range(B2XX_SLOWEST, B2XX_FASTEST / chains, 0));
            case HACKRF -> Optional.of(HACKRF_RATES);
            case LIME, LIME_MINI, OTHER -> Optional.empty();
        };
    }

    double loOffset(double sampleRate, int chains) {
        boolean hasRoom = this == USRP_B2XX && sampleRate * chains <= B2XX_FASTEST_WITH_OFFSET;
        return hasRoom ? Math.rint(B2XX_LO_OFFSET * sampleRate) : 0;
    }
}
