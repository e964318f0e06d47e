package org.nucast.cli.internal.radio;

import java.util.ArrayList;
import java.util.List;
import org.nucast.cli.internal.output.Units;
import org.nucast.cli.internal.radio.CheckReport.Heard;
import org.nucast.cli.internal.radio.CheckReport.Listening;
import org.nucast.cli.internal.radio.CheckReport.Sending;
import org.nucast.cli.internal.radio.CheckReport.Side;

/** What a check's figures mean, in plain words: problems, which fail it, and notes, which do not. */
final class Findings {
    private static final double MOST_CLIPPED = 1e-3;

    /** A driver delivers in buffers of up to 0.13 s, so that much of the time measured may be missing by chance. */
    private static final double LONGEST_BUFFER_SECONDS = 0.15;

    /** Twice the tolerance of a cheap crystal. */
    private static final double MOST_PPM = 50;

    /** Enough for every link but the densest. A sound pair of radios on a cable passes it easily. */
    private static final double GOOD_MER_DB = 25;

    /** A MER this far under the rise in level is not the work of noise. */
    private static final double DISTORTION_DB = 10;

    private static final String LIGHTEN =
            "Use a USB 3 port with nothing else on it, close other programs, or lower --bandwidth.";

    final List<String> problems = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    void rates(String role, Side side, double bandwidthHz) {
        if (!side.grants(bandwidthHz)) {
            problems.add("The " + role + " cannot sample fast enough for " + Units.hertz(bandwidthHz)
                    + ". Choose a lower --bandwidth.");
        }
    }

    void listening(Listening input) {
        losses(input, "with nothing else to do");
        if (input.overflows() == null) {
            notes.add("The receiver's driver cannot tell of lost samples, so short losses would go unseen.");
        }
        if (input.levelDbfs() == Double.NEGATIVE_INFINITY) {
            problems.add(
                    "The receiver delivers nothing but zeros. Raise --rx-gain; if that changes nothing, it is faulty.");
        } else if (input.clippedFraction() > MOST_CLIPPED) {
            problems.add(
                    "The receiver clips although nothing is being sent. Lower --rx-gain, or look for a strong signal nearby.");
        }
    }

    void sending(Sending sent) {
        Long underflows = sent.underflows();
        if (underflows == null) {
            notes.add("The transmitter's driver cannot tell when it runs dry, so short gaps would go unseen.");
        } else if (underflows > 0) {
            problems.add("The transmitter ran dry " + Units.count(underflows, "time") + ". " + LIGHTEN);
        }
    }

    /** @param quiet the same receiver with nothing being sent */
    void link(Heard link, Listening quiet, double frequencyHz) {
        losses(link.input(), "while decoding");
        double riseDb = link.input().levelDbfs() - quiet.levelDbfs();
        if (link.input().clippedFraction() > MOST_CLIPPED) {
            problems.add("The signal overloads the receiver. Add attenuation, or lower --rx-gain or --tx-gain.");
        } else if (!link.locked() && !(riseDb > 1)) {
            problems.add("Nothing of the transmitter was heard. Check the cable and the ports, then raise --tx-gain by"
                    + " 20 dB at a time. Keep 30 dB or more of attenuation between the radios.");
        } else if (!link.locked()) {
            problems.add(
                    Units.format("The level rose by %.0f dB, but nothing was decoded: %s", riseDb, link.diagnosis()));
        } else if (link.merDb() < Math.min(GOOD_MER_DB, riseDb - DISTORTION_DB)) {
            problems.add(Units.format(
                    "The signal is %.0f dB over the noise, but its MER is only %.0f dB, so something distorts it."
                            + " Lower --tx-gain, then --rx-gain.",
                    riseDb, link.merDb()));
        } else if (link.merDb() < GOOD_MER_DB) {
            notes.add("Noise limits the MER. A higher --tx-gain will raise it.");
        }
        if (link.packetsUncorrected() > 0 || link.relocks() > 0) {
            problems.add("The link was broken: " + Units.count(link.packetsUncorrected(), "packet")
                    + " beyond repair and " + Units.count(link.relocks(), "relock") + ".");
        }
        double ppm = 1e6 * link.frequencyErrorHz() / frequencyHz;
        if (Math.abs(ppm) > MOST_PPM) {
            problems.add(Units.format(
                    "The radios' frequencies are %.0f ppm apart. Check their reference clocks.", Math.abs(ppm)));
        }
    }

    private void losses(Listening input, String when) {
        Long overflows = input.overflows();
        if (overflows != null && overflows > 0) {
            problems.add("The receiver lost samples " + Units.count(overflows, "time") + " " + when + ". " + LIGHTEN);
        } else if (overflows == null
                && input.seconds() / input.deliveredFraction() - input.seconds() > LONGEST_BUFFER_SECONDS) {
            problems.add(Units.format(
                    "The receiver delivered only %.0f%% of its samples %s. %s",
                    100 * input.deliveredFraction(), when, LIGHTEN));
        }
    }
}
