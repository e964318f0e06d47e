package org.nucast.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Echo;
import org.nucast.dsp.channel.Profile;
import org.nucast.fec.CodeRate;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverListener;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.Transmitter;
import org.nucast.modem.internal.mode.Modes;

/** Finds by bisection how much of each impairment the receiver bears: the table of docs/reference/receiver.md. */
public final class BreakingPoints {
    private static final int PACKET = 188;
    private static final int PACKETS = 10_000;

    /** The cases lie this far above the link's threshold, and those with fading or an equal echo further. */
    private static final double MARGIN_DB = 4;

    private static final double FADING_CN_DB = 30;

    private record Subject(String name, Link link, double bandwidth) {
        double rate() {
            return Link.sampleRate(bandwidth);
        }

        long samples(double seconds) {
            return Math.round(seconds * rate());
        }

        ChannelSettings.Builder channel() {
            double threshold = Modes.of(link).thresholdDb(link).orElseThrow() + Link.PILOT_OVERHEAD_DB;
            return ChannelSettings.builder(rate()).cn(threshold + MARGIN_DB);
        }
    }

    @FunctionalInterface
    private interface Impairment {
        ChannelSettings.Builder at(Subject subject, double level);
    }

    /** Levels run from {@code mildest} in steps, and at most a share of the packets may be lost. */
    private record Limit(String name, int mildest, int step, int steps, double mayLose, Impairment impairment) {}

    private record Result(int lost, ReceiverStatus status) {}

    private static final List<Subject> SUBJECTS = List.of(
            new Subject("Default link, 4 MHz", Link.builder().build(), 4e6),
            new Subject("8K 64-QAM 2/3, guard 1/8, 8 MHz", dvbt("qam64", CodeRate.R2_3, Guard.G1_8), 8e6),
            new Subject("8K 16-QAM 1/2, guard 1/4, 8 MHz", dvbt("qam16", CodeRate.R1_2, Guard.G1_4), 8e6));

    private static final List<Limit> LIMITS = List.of(
            new Limit(
                    "FM carrier just beside the channel, dB",
                    0,
                    5,
                    16,
                    0,
                    (s, db) -> s.channel().interferer(0.5375 * s.bandwidth, db, 5e3)),
            new Limit(
                    "FM carrier in the channel, dB",
                    0,
                    5,
                    16,
                    0,
                    (s, db) -> s.channel().interferer(s.bandwidth / 8, db, 5e3)),
            new Limit(
                    "CW in the channel, dB", 0, 5, 16, 0, (s, db) -> s.channel().interferer(s.bandwidth / 7, db)),
            new Limit(
                    "Multiplex in the next channel, dB",
                    0,
                    5,
                    16,
                    0,
                    (s, db) -> s.channel().neighbour(s.bandwidth, db)),
            new Limit(
                    "Impulses at +30 dB, pulses in a burst every 10 ms",
                    2,
                    2,
                    32,
                    0,
                    (s, count) -> s.channel().impulses(30, (int) count, 2e-6 * s.rate(), s.samples(0.01))),
            new Limit(
                    "An echo at 200 µs, dB",
                    -25,
                    1,
                    24,
                    0,
                    (s, db) -> s.channel().echo(new Echo(200e-6 * s.rate(), db))),
            new Limit(
                    "Shift of an equal echo at 20 µs, Hz",
                    10,
                    10,
                    64,
                    0,
                    (s, hertz) -> s.channel().cn(FADING_CN_DB).echo(new Echo(20e-6 * s.rate(), 0, 0, hertz))),
            new Limit(
                    "Doppler in TU6 for a loss under 1%, Hz",
                    10,
                    10,
                    32,
                    0.01,
                    (s, hertz) ->
                            s.channel().cn(FADING_CN_DB).profile(Profile.TU6).doppler(hertz)),
            new Limit(
                    "A gain that ramps in 2 ms, dB",
                    2,
                    2,
                    16,
                    0,
                    (s, db) -> s.channel().gainRamp(db, s.samples(0.002), s.samples(0.1))));

    private BreakingPoints() {}

    private static Link dvbt(String constellation, CodeRate rate, Guard guard) {
        return Link.builder()
                .mode(Mode.DVBT)
                .constellation(constellation)
                .rate(rate)
                .fft(FftSize.K8)
                .guard(guard)
                .build();
    }

    public static void main(String[] arguments) {
        row("Borne without loss", Subject::name);
        System.out.println("|---".repeat(SUBJECTS.size() + 1) + "|");
        for (Limit limit : LIMITS) {
            row(limit.name, subject -> greatest(limit, subject));
        }
        for (int count : List.of(4, 1000, 16_384)) {
            row("Packets lost each time " + count + " samples are dropped", subject -> {
                Result result = run(subject, subject.channel().drops(count, subject.samples(0.04)));
                double drops = (double) result.status.frames()
                        * subject.link.samplesPerFrame()
                        / (double) subject.samples(0.04);
                return String.format(Locale.ROOT, "%.0f", result.lost / drops);
            });
        }
    }

    private static void row(String name, Function<Subject, String> cell) {
        System.out.println(SUBJECTS.stream().map(cell).collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
    }

    private static String greatest(Limit limit, Subject subject) {
        int borne = -1;
        int broken = limit.steps;
        while (broken - borne > 1) {
            int middle = (borne + broken) / 2;
            Result result = run(subject, limit.impairment.at(subject, limit.mildest + middle * limit.step));
            if (result.lost <= limit.mayLose * PACKETS) {
                borne = middle;
            } else {
                broken = middle;
            }
        }
        int level = limit.mildest + Math.max(borne, 0) * limit.step;
        return (borne < 0 ? "under " : "") + level + (broken == limit.steps ? " or more" : "");
    }

    private static Result run(Subject subject, ChannelSettings.Builder channel) {
        BitSet arrived = new BitSet();
        Receiver receiver = Receiver.builder()
                .threads(1)
                .listener(new ReceiverListener() {
                    @Override
                    public void packet(byte[] packet, byte[] beforeReedSolomon, boolean intact) {
                        int number = ByteBuffer.wrap(packet).getChar(4);
                        if (intact && Arrays.equals(packet, numbered(number))) {
                            arrived.set(number);
                        }
                    }
                })
                .build(OutputStream.nullOutputStream());
        try (Transmitter transmitter = new Transmitter(subject.link, new Channel(channel.build(), receiver))) {
            for (int number = 0; number < PACKETS; number++) {
                transmitter.write(numbered(number));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Result(PACKETS - arrived.cardinality(), receiver.status());
    }

    private static byte[] numbered(int number) {
        byte[] packet = new byte[PACKET];
        new SplittableRandom(number).nextBytes(packet);
        return ByteBuffer.wrap(packet).putInt(0x47010010).putChar((char) number).array();
    }
}
