package org.nucast.cli.internal.link;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.monitor.Monitoring;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.channel.Antennas;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Profile;
import org.nucast.io.ts.PayloadFeed;
import org.nucast.lab.internal.tuner.ServiceWatch;
import org.nucast.lab.run.ByteAudit;
import org.nucast.lab.run.PacketAudit;
import org.nucast.lab.run.Sender;
import org.nucast.modem.Link;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;

/** Watches both ends of a loopback, and reports what became of the payload. */
final class LoopbackResult {
    /** An endless run keeps only the first changes of its link, and counts the rest. */
    private static final int MAX_CHANGES = 1000;

    /** From this frame on, the link was another. */
    record Change(long frame, String constellation, String rate, double bitRate) {}

    private final ChannelSettings channel;
    private final double bandwidth;
    private final boolean realTime;
    private final PacketAudit packets;
    private final ServiceWatch services;
    private final ByteAudit bytes = new ByteAudit();
    private final List<Change> changes = new ArrayList<>();
    private long changeCount = -1;
    private @Nullable Link latest;
    private boolean carriesPackets;

    LoopbackResult(Link first, ChannelSettings channel, double bandwidth, boolean realTime) {
        packets = new PacketAudit(first);
        services = new ServiceWatch(() -> bandwidth, packets);
        this.channel = channel;
        this.bandwidth = bandwidth;
        this.realTime = realTime;
    }

    /** Builds the receiver, with its output compared to the sender's input. */
    Receiver audit(Sender sender, Receiver.Builder builder, OutputStream output, Monitoring monitoring) {
        carriesPackets = sender.link().mode().carriesPackets();
        sender.tap(carriesPackets ? packets : bytes);
        return monitoring.buildWatched(builder, services, carriesPackets ? output : bytes.before(output));
    }

    ServiceWatch services() {
        return services;
    }

    /** The same steering, with its choices noted. */
    @SuppressWarnings("ReferenceEquality")
    Sender.Steering recording(Sender.Steering steering) {
        return frame -> {
            Link link = steering.linkFor(frame);
            if (link != latest && ++changeCount < MAX_CHANGES) {
                double bitRate = Sender.bitRate(link, channel.sampleRate());
                changes.add(new Change(
                        frame, link.constellation().name(), link.rate().toString(), bitRate));
            }
            latest = link;
            return link;
        };
    }

    /** Call it once the run has ended. */
    Report report(ReceiverStatus status, PayloadFeed.Counts counts) {
        Report report = new Report();
        reportChannel(report);
        ReceiverText.signal(status, bandwidth, report);
        if (changeCount > 0) {
            reportChanges(8.0 * counts.bytes() / seconds(status), report);
        }
        if (carriesPackets) {
            reportPackets(status, report);
        } else {
            reportBytes(report);
        }
        ServiceText.report(services, report);
        PayloadOptions.report(counts, report);
        return report;
    }

    private double seconds(ReceiverStatus status) {
        return (double) status.frames() * Objects.requireNonNull(latest).samplesPerFrame() / channel.sampleRate();
    }

    private void reportChannel(Report report) {
        report.field("cn_db", channel.cn());
        List<String> parts = new ArrayList<>();
        parts.add(Double.isFinite(channel.cn()) ? Units.format("C/N %.1f dB", channel.cn()) : "no noise");
        if (channel.frequencyOffsetHz() != 0) {
            parts.add(Units.format("frequency %+.0f Hz", channel.frequencyOffsetHz()));
        }
        if (channel.clockOffsetPpm() != 0) {
            parts.add(Units.format("clock %+.1f ppm", channel.clockOffsetPpm()));
        }
        if (channel.profile() != Profile.GAUSSIAN) {
            parts.add("profile " + channel.profile());
        }
        Antennas antennas = channel.antennas();
        report.field("tx_antennas", antennas.transmitting()).field("rx_antennas", antennas.receiving());
        if (antennas.pathCount() > 1) {
            parts.add("from " + Units.count(antennas.transmitting(), "antenna") + " to " + antennas.receiving());
        }
        report.line("channel", String.join(", ", parts));
    }

    private void reportChanges(double meanBitRate, Report report) {
        Change slowest = Collections.min(changes, Comparator.comparingDouble(Change::bitRate));
        Change fastest = Collections.max(changes.reversed(), Comparator.comparingDouble(Change::bitRate));
        report.field("changes", changes).field("mean_bit_rate", meanBitRate);
        report.line(
                "changes",
                Units.format(
                        "%d, between %s %s and %s %s; %s on average",
                        changeCount,
                        slowest.constellation(),
                        slowest.rate(),
                        fastest.constellation(),
                        fastest.rate(),
                        Units.bitRate(meanBitRate)));
    }

    private void reportPackets(ReceiverStatus status, Report report) {
        PacketAudit.Result result = packets.result();
        double afterInner = (double) result.errorsBeforeReedSolomon() / (double) result.bits();
        double afterOuter = (double) result.errorsAfterReedSolomon() / (double) result.bits();
        long lost = result.sent() - result.intact();
        report.field("ber_before_inner", status.channelBer()).field("ber_after_inner", afterInner);
        report.field("ber_after_rs", afterOuter).field("packets_sent", result.sent());
        report.field("packets_lost", lost).field("packets_unflagged", result.unflagged());
        boolean reedSolomon = Modes.has(Objects.requireNonNull(latest).mode(), Trait.REED_SOLOMON);
        report.line(
                "BER",
                ReceiverText.innerErrors(status, afterInner)
                        + (reedSolomon ? ", " + ReceiverText.ber(afterOuter) + " after Reed-Solomon" : ""));
        report.line(
                "packets",
                result.sent() + " sent, " + result.intact() + " intact, " + lost + " lost"
                        + (result.unflagged() > 0 ? ", " + result.unflagged() + " wrong and not flagged" : "")
                        + "; with null packets " + status.packets() + " received, " + status.packetsUncorrected()
                        + " beyond repair");
        if (realTime) {
            report.field("latency_ms", result.latencyMillis());
            report.line("latency", Units.format("%.0f ms (median)", result.latencyMillis()));
        }
    }

    private void reportBytes(Report report) {
        ByteAudit.Result result = bytes.result();
        double ber = (double) result.bitErrors() / (double) result.bits();
        report.field("bytes_sent", result.bytesSent()).field("bit_errors", result.bitErrors());
        report.field("ber", ber);
        report.line("BER", ReceiverText.ber(ber) + ": " + Units.count(result.bitErrors(), "bit") + " wrong");
        report.line("bytes", result.bytesSent() + " sent, " + result.bytesReceived() + " received");
    }
}
