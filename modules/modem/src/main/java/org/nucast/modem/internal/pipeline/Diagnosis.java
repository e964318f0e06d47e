package org.nucast.modem.internal.pipeline;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.nucast.dsp.Decibels;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Interferer;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.internal.frontend.Conditions;
import org.nucast.modem.internal.mode.Modes;

/** Puts a receiver's state into words. It names what was measured, and no cause that was not. */
public final class Diagnosis {
    private static final int INTERFERERS_NAMED = 3;

    /** Less than these is not worth a word. The Doppler shift is a share of the carrier spacing. */
    private static final int LEAST_IMPULSES = 3;

    private static final double LEAST_CLIPPING = 0.002;
    private static final double LEAST_DOPPLER = 0.005;

    /** An interferer that fills this share of the band is a channel rather than a carrier. */
    private static final double WIDE = 0.02;

    /** Two layers that lose this much to each other, or differ by this much, have more than noise against them. */
    private static final double CROSSTALK_DB = 3;

    private static final double UNEQUAL_DB = 6;

    private Diagnosis() {}

    public static String of(ReceiverStatus status, Tally tally) {
        List<String> met = status.impairments();
        if (status.stage() == LockStage.PARAMETERS && !layers(status, tally).isEmpty()) {
            return "the parameters locked (" + status.link() + "), but it has " + layers(status, tally);
        }
        String format = status.fft() + ", guard " + status.guard();
        String mer = format("MER %.1f dB", status.merDb());
        String stage =
                switch (status.stage()) {
                    case NONE ->
                        "no stage locked: no OFDM symbols were found"
                                + (met.isEmpty() ? "; check frequency, gain, bandwidth and sample rate" : "");
                    case SYMBOLS ->
                        "symbol timing locked (" + format + "), but no pilots of DVB-T or nucast were found";
                    case CARRIERS ->
                        "the carriers locked (" + format + "), but " + whyNoFrame(tally.conditions.unframed());
                    case FRAME ->
                        "the frame locked (" + format + ", " + mer + "), but "
                                + (tally.obstacle != null ? tally.obstacle : "it is not decoded yet");
                    case PARAMETERS ->
                        "the parameters locked (" + status.link() + "), but nothing could be decoded at " + mer
                                + needed(status, met.isEmpty());
                    case PAYLOAD -> "receiving " + status.link() + " at " + mer;
                };
        return met.isEmpty() ? stage : stage + "; it met " + String.join(", ", met);
    }

    private static String whyNoFrame(Conditions.Unframed unframed) {
        if (unframed.symbols() == 0) {
            return "their pilots could not be followed from symbol to symbol";
        }
        if (unframed.breaks() >= unframed.symbols() / (SYMBOLS_PER_FRAME / 2) && unframed.breaks() > 1) {
            return format(
                    "they broke off %d times in %d symbols, too often to read a frame's signalling",
                    unframed.breaks(), unframed.symbols());
        }
        return unframed.symbols() < 2 * SYMBOLS_PER_FRAME
                ? format(
                        "they could be followed for only %d symbols, which hold no whole frame of %d",
                        unframed.symbols(), SYMBOLS_PER_FRAME)
                : format("%d symbols spelled no signalling of DVB-T or nucast", unframed.symbols());
    }

    private static String needed(ReceiverStatus status, boolean onlyNoise) {
        Link link = status.link();
        OptionalDouble threshold =
                link == null ? OptionalDouble.empty() : Modes.of(link).thresholdDb(link);
        if (threshold.isEmpty() || status.merDb() >= threshold.getAsDouble()) {
            return "";
        }
        return format(", where they need %.1f dB", threshold.getAsDouble())
                + (onlyNoise ? "; the signal is too weak for them" : "");
    }

    /** What stands in the way of parting two layers, if anything does. */
    private static String layers(ReceiverStatus status, Tally tally) {
        List<Double> mers = status.layerMerDb();
        if (mers.isEmpty()) {
            return "";
        }
        if (status.antennas().isEmpty()) {
            return "two layers, and it takes two receiving antennas to part them";
        }
        if (status.antennas().stream().anyMatch(antenna -> antenna.foreign() || Double.isNaN(antenna.meanMerDb()))) {
            return "two layers, and only one of the receiving antennas has the signal";
        }
        double lossDb = -Decibels.of(tally.layerErrorPowers.getLast()) - status.merDb();
        if (lossDb > CROSSTALK_DB) {
            return format("two layers whose paths are too alike to part them well, at a cost of %.0f dB", lossDb);
        }
        return Math.abs(mers.get(0) - mers.get(1)) > UNEQUAL_DB
                ? format("two unequal layers, of MER %.1f and %.1f dB", mers.get(0), mers.get(1))
                : "";
    }

    public static List<String> impairments(ReceiverStatus status, Tally tally) {
        List<String> met = new ArrayList<>();
        if (!layers(status, tally).isEmpty()) {
            met.add(layers(status, tally));
        }
        for (int n = 0; n < status.antennas().size(); n++) {
            if (status.antennas().get(n).foreign()) {
                met.add("another transmission on the " + (n == 0 ? "first" : "second")
                        + " input, or one too far apart in time, which is left out");
            }
        }
        status.interferers().stream()
                .limit(INTERFERERS_NAMED)
                .forEach(other -> met.add(describe(other, tally.sampleRate)));
        if (status.impulses() >= LEAST_IMPULSES) {
            met.add(status.impulses() + " bursts of impulses");
        }
        if (status.slips() > 0) {
            met.add(status.slips() == 1 ? "a gap in the samples" : status.slips() + " gaps in the samples");
        }
        if (status.clippedFraction() >= LEAST_CLIPPING) {
            met.add(format("clipping of %.1f%% of the values", 100 * status.clippedFraction()));
        }
        FftSize fft = status.fft();
        Guard guard = status.guard();
        if (fft != null && tally.conditions.doppler() * fft.points() >= LEAST_DOPPLER) {
            met.add(format("a Doppler spread of %.0f Hz", status.dopplerHz()));
        }
        if (fft != null && guard != null && tally.conditions.echoSpread() > guard.samples(fft)) {
            met.add(format(
                    "echoes over %.0f us, beyond the guard's %.0f",
                    1e6 * status.echoSpreadSeconds(), 1e6 * guard.samples(fft) / tally.sampleRate));
        }
        return met;
    }

    private static String describe(Interferer other, double sampleRate) {
        boolean beside = Math.abs(other.offsetHz()) > Link.OCCUPIED_FRACTION * sampleRate / 2;
        String kind = other.widthHz() < WIDE * sampleRate
                ? "an interfering carrier"
                : beside ? "a neighbouring signal" : "a wide interferer";
        return format("%s at %+.1f kHz and %+.0f dB", kind, other.offsetHz() / 1e3, other.levelDb());
    }

    /** With no locale, which gives a decimal point and has no data to load. */
    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format((Locale) null, pattern, values);
    }
}
