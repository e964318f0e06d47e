package org.nucast.soapy.radio;

import java.util.List;
import java.util.Optional;
import org.nucast.dsp.InvalidInputException;
import org.nucast.soapy.RadioChannel;
import org.nucast.soapy.Range;
import org.nucast.soapy.SoapyException;

/** Gets a sample rate out of a radio that is as near as may be to the one wanted, and not much below it. */
final class RateChoice {
    private static final double GOOD_ENOUGH = 0.99;
    private static final double JUST_ENOUGH = 0.9;
    private static final double ROUNDING_HZ = 1;

    /** For drivers that round down, or refuse, without saying in their ranges that they will. */
    private static final double[] MARK_UPS = {1, 1.05, 1.125, 1.25, 1.5, 2};

    private final RadioChannel channel;
    private final Optional<Range> known;
    private double granted;
    private String answer = "";

    private RateChoice(RadioChannel channel, Optional<Range> known) {
        this.channel = channel;
        this.known = known;
    }

    /** Sets the rate of one of {@code chains} and returns the one granted. */
    static double negotiate(RadioChannel channel, Model model, int chains, double wanted) throws SoapyException {
        RateChoice choice = new RateChoice(channel, model.rates(chains));
        if (!choice.getsExactly(wanted)) {
            choice.roundUp(wanted);
        }
        if (choice.granted < JUST_ENOUGH * wanted) {
            throw new InvalidInputException("the radio cannot sample at " + Units.hertz(wanted)
                    + (chains > 1 ? " on two chains (" : " (") + choice.answer + "); choose a lower bandwidth");
        }
        return choice.granted;
    }

    /**
     * A list may hold only the rates of the present clock, so the rate is asked for whatever the list says. But some
     * drivers echo any request, so an echo is believed only if the list has it afterwards.
     */
    private boolean getsExactly(double wanted) throws SoapyException {
        ask(wanted);
        List<Range> listed = channel.sampleRateRanges();
        boolean mereEcho =
                known.isEmpty() && granted == wanted && Math.abs(atLeast(wanted, listed) - wanted) > ROUNDING_HZ;
        return granted >= GOOD_ENOUGH * wanted && !mereEcho;
    }

    private void roundUp(double wanted) throws SoapyException {
        for (double markUp : MARK_UPS) {
            ask(known.isPresent() ? wanted * markUp : atLeast(wanted * markUp, channel.sampleRateRanges()));
            if (granted >= GOOD_ENOUGH * wanted) {
                return;
            }
        }
    }

    /** After a refusal the rate is not read back, since an RTL-SDR then echoes what it refused. */
    private void ask(double rate) {
        try {
            channel.setSampleRate(
                    known.map(range -> atLeast(rate, List.of(range))).orElse(rate));
            granted = channel.sampleRate();
            answer = "it grants " + Units.hertz(granted);
        } catch (SoapyException refusal) {
            answer = String.valueOf(refusal.getMessage());
        }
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
