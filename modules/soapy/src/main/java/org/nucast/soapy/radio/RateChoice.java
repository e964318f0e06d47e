package org.nucast.soapy.radio;

import java.util.List;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.RateConversion;
import org.nucast.soapy.RadioChannel;
import org.nucast.soapy.Range;
import org.nucast.soapy.SoapyException;

/** Gets a sample rate out of a radio that is as near as may be to the one wanted, and not much below it. */
final class RateChoice {
    /** The share of a sample rate that resampling keeps: a little more than the carriers of an OFDM signal fill. */
    private static final double KEPT_FRACTION = 0.84;

    private static final double GOOD_ENOUGH = 0.99;
    private static final double JUST_ENOUGH = 0.9;

    /** For drivers that round down, or refuse, without saying in their ranges that they will. */
    private static final double[] MARK_UPS = {1, 1.05, 1.125, 1.25, 1.5, 2};

    private RateChoice() {}

    /** Sets the rate and returns the one granted. */
    static double negotiate(RadioChannel channel, double wanted) throws SoapyException {
        List<Range> ranges = channel.sampleRateRanges();
        String answer = "";
        double granted = 0;
        for (double markUp : MARK_UPS) {
            try {
                channel.setSampleRate(atLeast(wanted * markUp, ranges));
                granted = channel.sampleRate();
                answer = "it grants " + Units.hertz(granted);
            } catch (SoapyException refusal) {
                answer = String.valueOf(refusal.getMessage());
            }
            if (granted >= GOOD_ENOUGH * wanted) {
                return granted;
            }
        }
        if (granted >= JUST_ENOUGH * wanted) {
            return granted;
        }
        throw new InvalidInputException(
                "the radio cannot sample at " + Units.hertz(wanted) + " (" + answer + "); choose a lower bandwidth");
    }

    /** Between the caller's rate and the radio's; nothing at all where they agree. */
    static RateConversion conversion(double wanted, Tuning granted) {
        return new RateConversion(wanted, KEPT_FRACTION * wanted, granted.sampleRate(), 0);
    }

    /** The least value in the ranges that is no less than {@code wanted}, or else the greatest. */
    static double atLeast(double wanted, List<Range> ranges) {
        return ranges.stream()
                .filter(range -> range.maximum() >= wanted)
                .mapToDouble(range -> Math.max(wanted, range.minimum()))
                .min()
                .orElseGet(
                        () -> ranges.stream().mapToDouble(Range::maximum).max().orElse(wanted));
    }
}
