package org.nucast.cli.internal.output;

import java.io.PrintWriter;
import java.util.Optional;
import org.nucast.modem.FileProgress;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.Mode;
import org.nucast.modem.ReceiverStatus;
import org.nucast.soapy.radio.RadioCounts;

/** A receiver's status in words and in JSON fields. */
public final class ReceiverText {
    private ReceiverText() {}

    /** For the status line. */
    public static String progress(ReceiverStatus status) {
        Link link = status.link();
        if (link == null || !status.locked()) {
            return status.stage() == LockStage.NONE ? "searching" : "searching; locked so far: " + status.stage();
        }
        String code = link.mode().carriesPackets() ? " " + link.rate() : "";
        return Units.format("%s%s  MER %.1f dB  %s", link.constellation(), code, status.merDb(), delivered(status));
    }

    /** Changes only when the lock or the link does. */
    public static String lock(ReceiverStatus status) {
        return status.locked() ? "locked: " + status.link() : "no lock";
    }

    /** What {@code rx} reports at its end, and the monitor at any time. */
    public static Report reception(ReceiverStatus status, double bandwidth, Optional<RadioCounts> radioCounts) {
        Report report = new Report();
        signal(status, bandwidth, report);
        payload(status, report);
        radioCounts.ifPresent(radio -> {
            report.line("radio", Units.count(radio.overflows(), "overflow"));
            report.field("overflows", radio.overflows()).field("lost_samples", radio.lostSamples());
        });
        return report;
    }

    public static void signal(ReceiverStatus status, double bandwidth, Report report) {
        report.field("locked", status.locked()).field("stage", status.stage().toString());
        report.link(status.link(), bandwidth);
        if (status.link() == null && status.fft() != null) {
            report.field("fft", String.valueOf(status.fft())).field("guard", String.valueOf(status.guard()));
        }
        report.field("cfo_hz", status.cfoHz()).field("clock_ppm", status.clockPpm());
        report.field("mer_db", status.meanMerDb()).field("mirrored", status.mirrored());
        report.field("frames", status.frames()).field("relocks", status.relocks());
        report.field("packets", status.packets()).field("packets_uncorrected", status.packetsUncorrected());
        report.field("bytes", status.payloadBytes());
        report.field("mean_iterations", status.iterations() / (double) status.innerBlocks());
        report.line(
                "signal",
                Units.format(
                                "MER %.1f dB, frequency %+.0f Hz, clock %+.1f ppm",
                                status.meanMerDb(), status.cfoHz(), status.clockPpm())
                        + (status.mirrored() ? ", mirrored" : "")
                        + (status.relocks() > 0 ? ", " + Units.count(status.relocks(), "relock") : ""));
        Link link = status.link();
        FileProgress file = status.file();
        if (link != null && file != null) {
            file(link, file, report);
        }
    }

    private static void file(Link link, FileProgress file, Report report) {
        report.field("file_length", file.length().isPresent() ? file.length().getAsLong() : null);
        report.field("bytes_missing", file.bytesMissing()).field("cells_erased", file.cellsErased());
        link.p0()
                .ifPresent(
                        p0 -> report.field("p0", p0).line("prior", Units.format("P(0) = %.4g in the last frame", p0)));
        if (link.mode() == Mode.SHAPED) {
            FileProgress.Messages messages = file.messages();
            report.field("messages", messages.total());
            report.field("messages_mended", messages.mended()).field("messages_unmended", messages.unmended());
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
        report.field("ber_before_inner", status.channelBer()).field("ber_after_inner", status.innerBer());
        if (carriesPackets(status)) {
            report.line("BER", innerErrors(status, status.innerBer()) + " (estimates)");
        }
        report.line("received", delivered(status));
    }

    public static String innerErrors(ReceiverStatus status, double berAfter) {
        Link link = status.link();
        String decoder = link != null && link.mode() == Mode.DVBT ? "Viterbi" : "turbo";
        return ber(status.channelBer()) + " before the " + decoder + " decoder, " + ber(berAfter) + " after it";
    }

    public static String ber(double ratio) {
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
    public static int conclude(ReceiverStatus status, Report report, PrintWriter err) {
        if (status.furthestStage() != LockStage.PAYLOAD) {
            err.println("nucast: " + status.diagnosis());
            err.flush();
            return ExitStatus.FAILED;
        }
        report.print(err);
        return ExitStatus.DONE;
    }
}
