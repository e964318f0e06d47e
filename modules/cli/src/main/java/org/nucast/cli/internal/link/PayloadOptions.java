package org.nucast.cli.internal.link;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.output.StatusLine;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.ByteSource;
import org.nucast.io.Endpoints;
import org.nucast.io.Names;
import org.nucast.io.internal.ffmpeg.VideoSource;
import org.nucast.io.ts.FeedListener;
import org.nucast.io.ts.Pace;
import org.nucast.io.ts.PayloadFeed;
import org.nucast.lab.run.Sender;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.Schedule;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say when payload is sent, and on which link. */
@Under(Topic.PAYLOAD)
final class PayloadOptions {
    @Option(names = "--loop", description = "Repeat the input file for ever, in real time.")
    private boolean loop;

    @Option(
            names = "--pace",
            paramLabel = "HOW",
            description = "pcr: send packets when the stream's clock says. none: as they come. auto (default): by PCR"
                    + " if a file is looped or its output is live.")
    private Pace pace = Pace.AUTO;

    @Reads
    @Option(
            names = "--schedule",
            paramLabel = "FILE",
            description = "Change constellation and rate at given frames. Rows like: 40,nuq256-2d,2/3")
    private @Nullable String schedule;

    @Mixin
    private VideoOptions video;

    private @Nullable VideoSource throughFfmpeg;

    /** Whether only a signal ends a run on this input. */
    boolean isEndless(@Nullable String input) {
        return loop || (input != null && (Names.isUdp(input) || video.isEndless(input)));
    }

    /** Whether it would come as fast as it can be made, for ever, unless it is held to real time. */
    boolean repeats(@Nullable String input) {
        return loop || (input != null && video.isEndless(input));
    }

    boolean loops() {
        return loop;
    }

    /** As if {@code --loop} had been given. */
    void loop() {
        loop = true;
    }

    Pace pace() {
        return pace;
    }

    boolean hasSchedule() {
        return schedule != null;
    }

    /** The link of each frame: {@code first} throughout, unless there is a schedule. */
    Schedule schedule(Link first) throws IOException {
        return schedule == null ? Schedule.constant(first) : Schedule.read(Path.of(schedule), first);
    }

    /** Opens a payload as it is or, if it is a film, through ffmpeg; {@code notes} is then told what that does to it. */
    PayloadFeed open(Endpoints endpoints, String name, Link link, double nativeRate, Consumer<String> notes)
            throws IOException {
        InvalidInputException refusal = null;
        if (video.changesPicture() || VideoSource.isEndless(name)) {
            Modes.require(link.mode(), Trait.PACKETS, "can send a picture from ffmpeg");
        } else {
            try {
                return open(() -> endpoints.openPayload(name), link);
            } catch (InvalidInputException e) {
                if (!link.mode().carriesPackets()) {
                    throw e;
                }
                refusal = e;
            }
        }
        VideoSource source = video.source(name, Sender.bitRate(link, nativeRate), loop, refusal);
        throughFfmpeg = source;
        notes.accept(name + ": " + source.description());
        return exactFor(link, PayloadFeed.ofPackets(() -> endpoints.openPayload(name, source.open(name)), false));
    }

    /** How the input that was opened last came through ffmpeg, if it did. */
    void reportSource(Report report) {
        report.field("source", throughFfmpeg == null ? null : throughFfmpeg.isEncoded() ? "encoded" : "copied");
    }

    /** Only DVB-T reaches a television set, which steers its clock by the PCR. */
    private static PayloadFeed exactFor(Link link, PayloadFeed feed) {
        return link.mode() == Mode.DVBT ? feed.withExactPcr() : feed;
    }

    PayloadFeed open(PayloadFeed.Opener input, Link link) throws IOException {
        if (link.mode().carriesPackets()) {
            return exactFor(link, PayloadFeed.ofPackets(input, loop));
        }
        if (pace == Pace.PCR) {
            throw new InvalidInputException(
                    "--pace pcr needs a transport stream; " + link.mode() + " mode sends bytes");
        }
        return PayloadFeed.ofBytes(input, loop);
    }

    static FeedListener warnings(StatusLine status) {
        return (sourceRate, linkRate) -> status.warn(
                "rate",
                "the source runs at " + Units.bitRate(sourceRate) + ", but the link carries only "
                        + Units.bitRate(linkRate) + "; 'nucast tx --dry-run' gives an ffmpeg command that fits");
    }

    static void report(ByteSource.Disorder rtp, Report report) {
        report.field("rtp_reordered", rtp.reordered())
                .field("rtp_missing", rtp.missing())
                .field("rtp_left_out", rtp.leftOut());
        if (!rtp.equals(ByteSource.Disorder.NONE)) {
            report.line(
                    "RTP",
                    Units.count(rtp.reordered(), "datagram") + " put back in order, " + rtp.missing() + " missing, "
                            + rtp.leftOut() + " left out as late, repeated, parity or control");
        }
    }

    static void report(PayloadFeed.Counts counts, Report report) {
        report.field("packets_dropped", counts.droppedPackets()).field("bytes_skipped", counts.skippedBytes());
        if (counts.droppedPackets() > 0) {
            report.line("dropped", Units.count(counts.droppedPackets(), "packet") + " came too fast for the link");
        }
        if (counts.skippedBytes() > 0) {
            report.line("skipped", Units.count(counts.skippedBytes(), "byte") + " of the input in no whole packet");
        }
    }
}
