package org.nucast.cli.internal.link;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Units;
import org.nucast.cli.internal.radio.RadioStatus;
import org.nucast.lab.internal.run.RunFields;
import org.nucast.modem.FileProgress;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;

/** A receiver's status in words and in JSON fields. */
final class ReceiverText {
    private ReceiverText() {}

    /** For the status line. */
    static String progress(ReceiverStatus status) {
        List<String> met = status.impairments();
        return lockAndCounts(status) + (met.isEmpty() ? "" : "; " + String.join(", ", met));
    }

    private static String lockAndCounts(ReceiverStatus status) {
        Link link = status.link();
        if (link == null || !status.locked()) {
            return status.stage() == LockStage.NONE ? "searching" : "searching; locked so far: " + status.stage();
        }
        String code = link.mode().carriesPackets() ? " " + link.rate() : "";
        if (link.bitsPerCell().isPresent()) {
            code += Units.format(" at %.3f bit/cell", link.bitsPerCell().getAsDouble());
        }
        return Units.format("%s%s  MER %.1f dB  %s", link.constellation(), code, status.merDb(), delivered(status));
    }

    /** Changes only when the lock or the link does. */
    static String lock(ReceiverStatus status) {
        return status.locked() ? "locked: " + status.link() : "no lock";
    }

    /** What {@code rx} reports at its end. */
    static Report reception(ReceiverStatus status, double bandwidth, Optional<RunFields.Losses> radio) {
        Report report = new Report();
        report.add(RunFields.reception(status, bandwidth, radio));
        signalLines(status, bandwidth, report);
        payload(status, report);
        radio.ifPresent(losses -> report.line("radio", RadioStatus.count(losses.overflows(), "overflow")));
        return report;
    }

    static void signal(ReceiverStatus status, double bandwidth, Report report) {
        report.add(RunFields.signal(status, bandwidth));
        signalLines(status, bandwidth, report);
    }

    private static void signalLines(ReceiverStatus status, double bandwidth, Report report) {
        report.linkLine(status.link(), bandwidth);
        report.line(
                "signal",
                Units.format(
                                "MER %.1f dB, frequency %+.0f Hz, clock %+.1f ppm",
                                status.meanMerDb(), status.cfoHz(), status.clockPpm())
                        + (status.mirrored() ? ", mirrored" : "")
                        + (status.relocks() > 0 ? ", " + Units.count(status.relocks(), "relock") : ""));
        if (!status.impairments().isEmpty()) {
            report.line("met", String.join(", ", status.impairments()));
        }
        Link link = status.link();
        FileProgress file = status.file();
        if (link != null && file != null) {
            file(link, file, report);
        }
    }

    private static void file(Link link, FileProgress file, Report report) {

        link.p0().ifPresent(p0 -> report.line("prior", Units.format("P(0) = %.4g in the last frame", p0)));
        if (Modes.has(link.mode(), Trait.MESSAGES)) {
            FileProgress.Messages messages = file.messages();

            report.line(
                    "messages",
                    messages.total() + ", " + messages.mended() + " mended, " + messages.unmended() + " not");
        }
        if (file.bytesMissing() > 0 || file.cellsErased() > 0 || file.length().isEmpty()) {
            report.line(
                    "gaps",
                    Units.count(file.bytesMissing(), "byte") + " missing, " + Units.count(file.cellsErased(), "cell")
                            + " erased" + (file.length().isEmpty() ? "; the end of the file did not arrive" : ""));
        }
    }

    /** What the receiver can tell by itself, not knowing what was sent. */
    private static void payload(ReceiverStatus status, Report report) {

        if (carriesPackets(status)) {
            report.line("BER", innerErrors(status, status.innerBer()) + " (estimates)");
        }
        report.line("received", delivered(status));
    }

    static String innerErrors(ReceiverStatus status, double berAfter) {
        Link link = status.link();
        String decoder = link == null ? "inner" : Modes.of(link).decoderName();
        return ber(status.channelBer()) + " before the " + decoder + " decoder, " + ber(berAfter) + " after it";
    }

    static String ber(double ratio) {
        if (Double.isNaN(ratio)) {
            return "unknown";
        }
        return ratio == 0 ? "0" : Units.format("%.1e", ratio).replace("e-0", "e-");
    }

    private static String delivered(ReceiverStatus status) {
        return carriesPackets(status)
                ? Units.count(status.packets(), "packet") + ", " + status.packetsUncorrected() + " beyond repair"
                : Units.count(status.payloadBytes(), "byte");
    }

    private static boolean carriesPackets(ReceiverStatus status) {
        Link link = status.link();
        return link == null || link.mode().carriesPackets();
    }

    /** Prints the report or, if nothing was decoded, how far the receiver came. Returns the exit status. */
    static int conclude(ReceiverStatus status, Report report, PrintWriter err) {
        if (status.furthestStage() != LockStage.PAYLOAD) {
            err.println("nucast: " + status.diagnosis());
            err.flush();
            return ExitStatus.FAILED;
        }
        report.print(err);
        return ExitStatus.DONE;
    }
}
