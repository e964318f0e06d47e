package org.nucast.monitor;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.LockStage;
import org.nucast.modem.ReceiverStatus;

/** The state of the link in two words, and then what is missing. */
record Verdict(Level level, String headline, String detail) {
    /** A real receiver loses a part of this to its estimates, and a real channel wanders by the rest. */
    private static final double COMFORTABLE_MARGIN_DB = 1;

    enum Level {
        GOOD,
        MARGINAL,
        BAD,
        WAITING
    }

    /** @param losing whether packets were beyond repair a moment ago */
    static Verdict of(Reading reading, @Nullable InputPicture input, boolean losing) {
        ReceiverStatus status = reading.status();
        if (!reading.flowing()) {
            return reading.signalSeconds() == 0
                    ? new Verdict(Level.WAITING, "No samples yet", "waiting for the input; check that its source runs")
                    : new Verdict(Level.BAD, "No samples", "the input has stopped; check its source and connection");
        }
        if (input != null && input.levelDbfs() == Double.NEGATIVE_INFINITY) {
            return new Verdict(Level.BAD, "No signal", "samples arrive, but every one is zero");
        }
        if (!status.locked()) {
            return new Verdict(
                    Level.BAD, status.stage() == LockStage.NONE ? "No signal" : "No lock", status.diagnosis());
        }
        double marginDb = status.merDb() - Thresholds.merDb(status.link());
        if (status.stage() != LockStage.PAYLOAD) {
            return new Verdict(
                    Level.BAD, "No payload", marginDb < 0 ? shortfall(status, marginDb) : status.diagnosis());
        }
        if (losing) {
            return new Verdict(Level.BAD, "Losing packets", shortfall(status, marginDb));
        }
        boolean tight = marginDb < COMFORTABLE_MARGIN_DB;
        return new Verdict(
                tight ? Level.MARGINAL : Level.GOOD,
                tight ? "Receiving, just" : "Receiving",
                String.valueOf(status.link()));
    }

    private static String shortfall(ReceiverStatus status, double marginDb) {
        if (marginDb < 0) {
            return String.format(Locale.ROOT, "%s needs at least %.1f dB more", status.link(), -marginDb);
        }
        if (marginDb <= COMFORTABLE_MARGIN_DB) {
            return "too little margin for " + status.link();
        }
        return status.impairments().isEmpty()
                ? status.diagnosis()
                : "it meets " + String.join(", ", status.impairments());
    }
}
