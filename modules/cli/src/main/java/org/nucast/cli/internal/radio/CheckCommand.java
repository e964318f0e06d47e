package org.nucast.cli.internal.radio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.options.Converters;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.Units;
import org.nucast.cli.internal.radio.CheckReport.Heard;
import org.nucast.cli.internal.radio.CheckReport.Listening;
import org.nucast.cli.internal.radio.CheckReport.Sending;
import org.nucast.cli.internal.radio.CheckReport.Side;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.lab.internal.run.JsonText;
import org.nucast.modem.Link;
import org.nucast.soapy.Direction;
import org.nucast.soapy.Soapy;
import org.nucast.soapy.SoapyException;
import org.nucast.soapy.internal.RadioEndpoints;
import org.nucast.soapy.radio.Gain;
import org.nucast.soapy.radio.RadioSettings;
import org.nucast.soapy.radio.RadioSink;
import org.nucast.soapy.radio.RadioSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Check a radio, or a cabled pair, and write a report. It transmits only when given a frequency.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  nucast check soapy:driver=rtlsdr",
            "  nucast check soapy:driver=lime --frequency 1.28G",
            "  nucast check soapy:driver=lime --from soapy:driver=uhd --frequency 1.28G --tx-gain 40",
            "%nJoin a transmitter to a receiver only through 30 dB or more of attenuation."
        })
public final class CheckCommand implements Callable<Integer> {
    private static final double NARROW_BANDWIDTH_HZ = 2e6;
    private static final double WIDEST_BANDWIDTH_HZ = 1e8;
    private static final double LONGEST_SECONDS = 3600;

    /** A lock needs a few frames. */
    private static final int FEWEST_FRAMES = 8;

    @Parameters(paramLabel = "RADIO", description = "The radio that receives, as soapy:ARGS.")
    private String receiving;

    @Option(names = "--from", paramLabel = "RADIO", description = "The radio that transmits (default: the same).")
    private @Nullable String from;

    @Option(
            names = "--frequency",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "Transmit here. Without it, nothing is sent.")
    private @Nullable Double frequency;

    @Option(
            names = "--bandwidth",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "The channel's width (default: 4M, or 2M for a radio that cannot do that).")
    private @Nullable Double bandwidth;

    @Option(names = "--tx-gain", paramLabel = "DB", description = "The transmitter's gain (default: the lowest).")
    private @Nullable String transmitGain;

    @Option(names = "--rx-gain", paramLabel = "DB", description = "The receiver's gain (default: the middle).")
    private @Nullable String receiveGain;

    @Option(
            names = "--tx-antenna",
            paramLabel = "NAME",
            description = "The transmitter's port (default: by frequency).")
    private @Nullable String transmitAntenna;

    @Option(names = "--rx-antenna", paramLabel = "NAME", description = "The receiver's port (default: by frequency).")
    private @Nullable String receiveAntenna;

    @Option(names = "--seconds", paramLabel = "S", description = "How long each trial streams (default: 5).")
    private double seconds = 5;

    @Writes(Content.JSON)
    @Option(names = "--report", paramLabel = "FILE", description = "Where the report goes (default: radio-check.json).")
    private Path reportFile = Path.of("radio-check.json");

    @Mixin
    private ResultJson json;

    private final Findings findings = new Findings();
    private @Nullable Listening listening;
    private @Nullable Sending sending;
    private @Nullable Heard link;

    @Override
    public Integer call() throws IOException {
        double asked = Objects.requireNonNullElse(bandwidth, Link.DEFAULT_BANDWIDTH_HZ);
        refuseBadInput(asked);
        Soapy soapy = load();
        CheckText text = new CheckText(json.tableWriter());
        Side receiver = Survey.of(soapy, receiving, Direction.RX, asked);
        if (receiver == null) {
            throw new InvalidInputException(receiving + " cannot receive; name a receiver, and this radio with --from");
        }
        text.side("receiver", receiver);
        Side transmitter = Survey.of(soapy, Objects.requireNonNullElse(from, receiving), Direction.TX, asked);
        if (transmitter != null) {
            text.side("transmitter", transmitter);
        } else if (from != null) {
            throw new InvalidInputException(from + " cannot transmit");
        }
        boolean granted = receiver.grants(asked) && (transmitter == null || transmitter.grants(asked));
        double width = granted || bandwidth != null ? asked : NARROW_BANDWIDTH_HZ;
        try {
            stream(receiver, transmitter, width, text);
        } catch (IOException e) {
            findings.problems.add("The check could not go on: " + e.getMessage());
        }

        CheckReport report = new CheckReport(
                computer(soapy),
                width,
                frequency,
                receiver,
                transmitter,
                listening,
                sending,
                link,
                findings.problems,
                findings.notes);
        WholeFile.write(reportFile, JsonText.of(report));
        text.verdict(findings, reportFile.toString());
        json.write(report);
        return findings.problems.isEmpty() ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    private void refuseBadInput(double width) {
        if (!(width >= Link.MIN_BANDWIDTH_HZ && width <= WIDEST_BANDWIDTH_HZ)) {
            throw new InvalidInputException(
                    "the bandwidth must lie between 150k and 100M, not " + Units.hertz(width) + "; write it like 4M");
        }
        if (!(seconds > 0 && seconds <= LONGEST_SECONDS)) {
            throw new InvalidInputException("--seconds must be above 0 and at most 3600");
        }
        Optional.ofNullable(frequency)
                .flatMap(hertz -> RadioStatus.doubt(hertz, width))
                .ifPresent(doubt -> {
                    throw new InvalidInputException(doubt);
                });
        Optional.ofNullable(transmitGain).ifPresent(Gain::parse);
        Optional.ofNullable(receiveGain).ifPresent(Gain::parse);
    }

    private void stream(Side receiver, @Nullable Side transmitter, double width, CheckText text) throws IOException {
        findings.rates("receiver", receiver, width);
        if (transmitter != null) {
            findings.rates("transmitter", transmitter, width);
        }
        if (!findings.problems.isEmpty()) {
            return;
        }
        double rate = Link.sampleRate(width);
        Trials trials = new Trials(rate, Math.max(seconds, FEWEST_FRAMES * Trials.frameSeconds(width)));
        RadioSettings receive = settings(receiver, rate, receiveGain, receiveAntenna);
        Listening quiet;
        try (RadioSource source = RadioSource.open(receive)) {
            listening = quiet = trials.listen(source);
        }
        text.listening("listening", quiet);
        findings.listening(quiet);
        if (frequency == null || transmitter == null) {
            findings.notes.add(
                    transmitter == null
                            ? "Nothing was sent. To check a link, name a transmitter with --from, and give --frequency."
                            : "Nothing was sent. To check a link, join the ports through 40 dB and give --frequency.");
            return;
        }
        transmit(trials, receive, transmitter, rate);
        if (sending != null) {
            text.sending(sending);
            findings.sending(sending);
        }
        if (link != null) {
            text.link(link, frequency);
            findings.link(link, quiet, frequency);
        }
    }

    private void transmit(Trials trials, RadioSettings receive, Side transmitter, double rate) throws IOException {
        String gain = transmitGain != null ? transmitGain : lowestGain(transmitter);
        RadioSettings transmit = settings(transmitter, rate, gain, transmitAntenna);
        boolean oneRadio = transmitter.endpoint().equals(receiving);
        Trials.warmUp();
        try (RadioSink sink = RadioSink.open(transmit)) {
            if (oneRadio && !transmitter.fullDuplex()) {
                findings.notes.add("The radio is half duplex, so a link needs a second one, named with --from.");
                trials.send(sink);
            } else {
                try (RadioSource source = RadioSource.open(receive)) {
                    link = trials.link(sink, source);
                }
                if (oneRadio && link.locked()) {
                    findings.notes.add("Both ends share one reference, so the frequency error says nothing of it.");
                }
            }
            sending = Trials.sent(sink);
        }
    }

    private RadioSettings settings(Side side, double rate, @Nullable String gain, @Nullable String antenna) {
        RadioSettings settings = new RadioSettings(RadioEndpoints.arguments(side.endpoint()), rate);
        Optional.ofNullable(frequency).ifPresent(settings::frequency);
        Optional.ofNullable(gain).map(Gain::parse).ifPresent(settings::gain);
        Optional.ofNullable(antenna).ifPresent(settings::antenna);
        return settings;
    }

    private static String lowestGain(Side transmitter) {
        return transmitter.capabilities().channels().stream()
                .filter(chain -> chain.direction().equals(Direction.TX.toString()))
                .map(chain -> Units.format("%f", chain.gainDb().minimum()))
                .findFirst()
                .orElseThrow();
    }

    private static Soapy load() {
        try {
            return Soapy.load();
        } catch (SoapyException e) {
            throw new InvalidInputException(String.valueOf(e.getMessage()), e);
        }
    }

    private static CheckReport.Computer computer(Soapy soapy) {
        return new CheckReport.Computer(
                Objects.requireNonNullElse(CheckCommand.class.getPackage().getImplementationVersion(), "unknown"),
                Runtime.version().toString(),
                String.join(
                        " ",
                        System.getProperty("os.name"),
                        System.getProperty("os.version"),
                        System.getProperty("os.arch")),
                Runtime.getRuntime().availableProcessors(),
                soapy.version(),
                soapy.modules());
    }
}
