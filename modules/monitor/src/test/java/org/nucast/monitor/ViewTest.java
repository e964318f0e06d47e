package org.nucast.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Echo;
import org.nucast.fec.CodeRate;
import org.nucast.modem.FrameView;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverListener;
import org.nucast.modem.Transmitter;

/** What the page is given, held against channels whose shape is known. */
class ViewTest {
    private static final double RATE = Link.sampleRate(4e6);
    private static final RateConversion BAND = new RateConversion(RATE, Link.OCCUPIED_FRACTION * RATE, RATE, 0);

    private final Observer observer = new Observer();
    private final SampleProbe probe = observer.probe(BAND, 1);
    private FrameSnapshot lastFrame;
    private final Receiver receiver = Receiver.builder()
            .threads(1)
            .listener(new ReceiverListener() {
                @Override
                public void frame(FrameView frame) {
                    observer.see(frame);
                    lastFrame = FrameSnapshot.of(0, frame);
                }
            })
            .build(OutputStream.nullOutputStream());
    private final SampleSink antenna = (iq, offset, count) -> {
        probe.see(iq, offset, count);
        receiver.write(iq, offset, count);
    };

    /** The transmitter stays on the air. The view is of the moment of the last sample, however slow the machine. */
    private Observer.View send(Link.Builder link, ChannelSettings.Builder channel) throws IOException {
        observer.follow(receiver);
        Transmitter transmitter = new Transmitter(link.build(), new Channel(channel.build(), antenna));
        byte[] packet = new byte[188];
        packet[0] = 0x47;
        while (transmitter.frames() < 8) {
            transmitter.write(packet);
        }
        probe.see(new float[2], 0, 1);
        observer.record();
        return view(true);
    }

    private Observer.View view(boolean flowing) {
        return observer.view(new Reading(receiver.status(), flowing, probe.signalSeconds(), 1), 0);
    }

    private static double levelAt(Trace trace, double position) {
        return trace.db()[(int) Math.round((position - trace.first()) / trace.step())];
    }

    /** The power of the cells' distances from their nearest ideal points. */
    private static double errorDb(Scatter scatter) {
        int[] cells = scatter.cells();
        int[] ideal = scatter.ideal();
        double power = IntStream.range(0, cells.length / 2)
                .mapToDouble(n -> IntStream.range(0, ideal.length / 2)
                        .mapToDouble(k -> Math.hypot(cells[2 * n] - ideal[2 * k], cells[2 * n + 1] - ideal[2 * k + 1]))
                        .min()
                        .orElseThrow())
                .map(distance -> distance * distance / 1e6)
                .average()
                .orElseThrow();
        return Decibels.of(power);
    }

    @Test
    void aNoisyChannelShowsItsLevelInEveryPicture() throws IOException {
        Observer.View view = send(
                Link.builder().constellation("qam16"),
                ChannelSettings.builder(RATE).cn(25));
        double esN0 = 25 - Link.PILOT_OVERHEAD_DB;
        assertThat(view.stages()).isEqualTo(6);
        assertThat(view.verdict().level()).isEqualTo(Verdict.Level.GOOD);
        assertThat(view.scatter().ideal()).hasSize(2 * 16);
        assertThat(errorDb(view.scatter())).isCloseTo(-esN0, within(0.7));
        assertThat(levelAt(view.channel().mer(), 900)).isCloseTo(esN0, within(1.5));
        assertThat(view.input().levelDbfs()).isCloseTo(Decibels.of(Link.RMS * Link.RMS), within(0.3));
        Trace spectrum = view.input().spectra().getFirst();
        assertThat(levelAt(spectrum, 1e6) - levelAt(spectrum, 2.25e6)).isCloseTo(25, within(3.0));
        History.Point point = view.history().getLast();
        assertThat((double) point.merDb()).isCloseTo(esN0, within(0.5));
        assertThat(point.counts().packets())
                .isPositive()
                .isEqualTo(receiver.status().packets());
        assertThat(point.counts().bitErrors()).isZero();

        assertThat(view(false).verdict().headline()).isEqualTo("No samples");
        assertThat(view(false).stages()).isZero();
        assertThat(view(false).scatter()).isNull();
    }

    @Test
    void anEchoShowsAtItsDelayAndAsRipple() throws IOException {
        double delay = 16 / RATE;
        Link link = Link.builder().constellation("qpsk").build();
        send(link.toBuilder(), ChannelSettings.builder(RATE).cn(35).echo(new Echo(16, -6, 0, 0)));
        ChannelPicture channel = ChannelPicture.of(lastFrame, link.fft(), link.guard(), RATE);
        // 1 + a exp(-j 2 pi f delay) swings between 1 + a and 1 - a.
        double a = Math.pow(10, -6 / 20.0);
        assertThat(levelAt(channel.response(), 1 / delay) - levelAt(channel.response(), 1.5 / delay))
                .isCloseTo(20 * Math.log10((1 + a) / (1 - a)), within(0.5));
        Trace impulse = channel.impulse();
        int peak = IntStream.range(0, impulse.db().length)
                .reduce((best, n) -> impulse.db()[n] > impulse.db()[best] ? n : best)
                .orElseThrow();
        double first = impulse.first() + peak * impulse.step();
        assertThat(levelAt(impulse, first + delay) - levelAt(impulse, first)).isCloseTo(-6, within(1.0));
        assertThat(first + delay).isBetween(delay, channel.guardSeconds());
    }

    @Test
    void rotatedCellsAreJoinedUpWithTheirDelayedHalves() throws IOException {
        Observer.View view = send(
                Link.builder().constellation("qam16").rotated(true),
                ChannelSettings.builder(RATE).cn(40));
        assertThat(errorDb(view.scatter())).isLessThan(-37);
    }

    @Test
    void tooWeakASignalSaysHowMuchIsMissing() throws IOException {
        Observer.View view = send(
                Link.builder().mode(Mode.DVBT).rate(CodeRate.R2_3),
                ChannelSettings.builder(RATE).cn(12));
        // EN 300 744 asks for a C/N of 16.7 dB.
        assertThat(view.verdict().level()).isEqualTo(Verdict.Level.BAD);
        assertThat(view.verdict().detail()).containsPattern("needs at least (4\\.[5-9]|5\\.[0-2]) dB more");
        History.Counts counts = view.history().getLast().counts();
        assertThat(counts.lost()).isPositive();
        assertThat((double) counts.bitErrors() / (double) counts.bits()).isGreaterThan(2e-4);
    }

    @Test
    void withoutASignalItSaysWhatIsMissing() throws IOException {
        assertThat(observer.view(observer.reading(), 0).verdict().headline()).isEqualTo("No samples yet");
        float[] iq = new float[2 * SampleProbe.RUN_SAMPLES];
        antenna.write(iq, 0, SampleProbe.RUN_SAMPLES);
        assertThat(view(true).verdict().detail()).contains("every one is zero");

        new GaussianNoise(1).fill(iq, 0, iq.length, 0.1);
        observer.probe(BAND, 1).see(iq, 0, SampleProbe.RUN_SAMPLES);
        assertThat(view(true).verdict().detail()).contains("no OFDM symbols");
        assertThat(view(true).stages()).isEqualTo(1);
        assertThat(view(true).input().levelDbfs()).isCloseTo(Decibels.of(0.02), within(0.2));
    }

    @Test
    void twoAntennasHaveASpectrumEachAndCountTheirTimeOnce() {
        float[] both = new float[4 * SampleProbe.RUN_SAMPLES];
        for (int n = 0; n < SampleProbe.RUN_SAMPLES; n++) {
            both[4 * n] = (float) (0.01 * Math.cos(Math.TAU * n / 8));
            both[4 * n + 1] = (float) (0.01 * Math.sin(Math.TAU * n / 8));
            both[4 * n + 2] = (float) (0.1 * Math.cos(Math.TAU * n / 4));
            both[4 * n + 3] = (float) (-0.1 * Math.sin(Math.TAU * n / 4));
        }
        SampleProbe pair = observer.probe(BAND, 2);
        pair.see(both, 0, 1002);
        pair.see(both, 1002, both.length / 2 - 1002);
        InputPicture input = view(true).input();
        assertThat(pair.signalSeconds()).isEqualTo(SampleProbe.RUN_SAMPLES / RATE);
        assertThat(input.levelDbfs()).isCloseTo(-20, within(0.01));
        assertThat(levelAt(input.spectra().get(1), -RATE / 4)
                        - levelAt(input.spectra().get(0), RATE / 8))
                .isCloseTo(20, within(0.1));
        assertThat(levelAt(input.spectra().get(0), -RATE / 4)).isLessThan(-100);
    }

    @Test
    void thinningKeepsASingleBadCarrier() {
        float[] powers = new float[6817];
        Arrays.fill(powers, 100);
        powers[5000] = 1;
        Trace trace = Trace.of(powers, 0, 1, Trace.Keep.LOWEST);
        assertThat(trace.db().length).isLessThanOrEqualTo(1024);
        assertThat(List.of(levelAt(trace, 5000), levelAt(trace, 4980))).containsExactly(0.0, 20.0);
    }
}
