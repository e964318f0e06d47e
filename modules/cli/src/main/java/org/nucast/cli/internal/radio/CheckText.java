package org.nucast.cli.internal.radio;

import java.io.PrintWriter;
import java.util.stream.Collectors;
import org.nucast.cli.internal.output.Units;
import org.nucast.cli.internal.radio.CheckReport.Heard;
import org.nucast.cli.internal.radio.CheckReport.Listening;
import org.nucast.cli.internal.radio.CheckReport.Rate;
import org.nucast.cli.internal.radio.CheckReport.Sending;
import org.nucast.cli.internal.radio.CheckReport.Side;

/** Prints each result of a check as it comes. */
final class CheckText {
    private final PrintWriter out;

    CheckText(PrintWriter out) {
        this.out = out;
    }

    void side(String role, Side side) {
        line(role, side.hardware() + ", " + side.endpoint());
        line("  rates", side.rates().stream().map(CheckText::rate).collect(Collectors.joining("; ")));
    }

    private static String rate(Rate rate) {
        Double granted = rate.grantedHz();
        String bandwidth = Units.hertz(rate.bandwidthHz());
        if (granted == null) {
            return bandwidth + " too wide";
        }
        return Math.abs(granted - rate.wantedHz()) < 1
                ? bandwidth + " exact"
                : Units.format("%s resampled from %.6f Msample/s", bandwidth, granted / 1e6);
    }

    void listening(String label, Listening input) {
        line(
                label,
                Units.format(
                        "%.1f dBFS at gain %.0f dB on %s; %s in %.1f s",
                        input.levelDbfs(),
                        input.gainDb(),
                        input.antenna(),
                        RadioStatus.count(input.overflows(), "overflow"),
                        input.seconds()));
    }

    void sending(Sending sent) {
        line(
                "sending",
                Units.format(
                        "gain %.0f dB on %s; %s; %.2f s to the air",
                        sent.gainDb(),
                        sent.antenna(),
                        RadioStatus.count(sent.underflows(), "underflow"),
                        sent.delaySeconds()));
    }

    void link(Heard link, double frequencyHz) {
        listening("signal", link.input());
        line(
                "link",
                link.locked()
                        ? Units.format(
                                "MER %.1f dB, frequency %+.0f Hz (%+.1f ppm), clock %+.1f ppm; %s, %d beyond repair",
                                link.merDb(),
                                link.frequencyErrorHz(),
                                1e6 * link.frequencyErrorHz() / frequencyHz,
                                link.clockPpm(),
                                Units.count(link.packets(), "packet"),
                                link.packetsUncorrected())
                        : "no lock");
    }

    void verdict(Findings findings, String reportFile) {
        findings.notes.forEach(note -> line("note", note));
        findings.problems.forEach(problem -> line("PROBLEM", problem));
        line(
                "result",
                findings.problems.isEmpty()
                        ? "nothing wrong was found"
                        : Units.count(findings.problems.size(), "problem"));
        line("report", reportFile);
    }

    private void line(String label, String text) {
        out.printf("%-13s%s%n", label, text);
        out.flush();
    }
}
