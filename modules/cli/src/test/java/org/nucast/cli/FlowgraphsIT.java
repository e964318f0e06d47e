package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.SampleSource;

/** The files in flowgraphs/, run by GNU Radio in their headless form. */
@Timeout(300)
class FlowgraphsIT {
    private static final Path FLOWGRAPHS = Program.ROOT.resolve("flowgraphs");
    private static final int PACKET = 188;

    /** In a frame of 2K 64-QAM at rate 1/2. */
    private static final int FRAME_PACKETS = 189;

    @TempDir
    Path folder;

    private String python;
    private Exchange exchange;

    @BeforeEach
    void prepare() throws IOException {
        python = Outside.assumeGnuRadio();
        exchange = Exchange.onFreePorts();
    }

    @Test
    void allCompileWithTheirWindows() throws Exception {
        List<String> names = List.of("noise", "noise_two_channels", "multipath", "display", "dvbt_tx", "dvbt_rx");
        List<String> command = new ArrayList<>(List.of("grcc", "-o", folder.toString()));
        try (Stream<Path> files = Files.list(FLOWGRAPHS)) {
            files.map(Path::toString).filter(file -> file.endsWith(".grc")).forEach(command::add);
        }
        Program.start(folder, command).finish();
        names.forEach(name ->
                assertThat(folder.resolve("nucast_" + name + ".py")).content().contains("qtgui."));
    }

    @Test
    void noiseHasTheCnAskedFor() throws Exception {
        float[] sent = Exchange.signal(300_000, 1);
        float[] received = through("noise", "--cn 12.5", sent);
        double noise = IntStream.range(0, sent.length)
                .mapToDouble(i -> Math.pow(received[i] - sent[i], 2))
                .sum();
        assertThat(Decibels.of(0.04 / (noise / 300_000 * 1705 / 2048))).isCloseTo(12.5, within(0.05));
    }

    @Test
    void twoChannelsKeepTheirPlacesAndGetNoiseOfTheirOwn() throws Exception {
        int instants = 200_000;
        float[] sent = Exchange.signal(2 * instants, 1);
        float[] noise = through("noise_two_channels", "--cn 12.5", sent);
        IntStream.range(0, sent.length).forEach(i -> noise[i] -= sent[i]);
        double expected = 0.04 / Decibels.toPower(12.5) * 2048 / 1705;
        for (int channel : new int[] {0, 1}) {
            double power = IntStream.range(0, instants)
                    .mapToDouble(n -> power(noise, 2 * n + channel))
                    .sum();
            assertThat(Decibels.of(power / instants / expected)).isCloseTo(0, within(0.05));
        }
        double shared = IntStream.range(0, instants)
                .mapToDouble(n -> noise[4 * n] * noise[4 * n + 2] + noise[4 * n + 1] * noise[4 * n + 3])
                .sum();
        assertThat(shared / instants / expected).isCloseTo(0, within(0.01));
    }

    @Test
    void multipathHasAFadingEchoWhereAskedFor() throws Exception {
        int period = 100;
        int impulses = 5000;
        float[] sent = new float[2 * period * impulses];
        IntStream.range(0, impulses).forEach(n -> sent[2 * period * n] = 1);
        float[] received = through("multipath", "--cn 80 --echo 0 --delay 37 --doppler 2000 --cfo 1000", sent);
        var main = IntStream.range(0, impulses)
                .mapToDouble(n -> power(received, period * n))
                .summaryStatistics();
        var echo = IntStream.range(0, impulses)
                .mapToDouble(n -> power(received, period * n + 37))
                .summaryStatistics();
        assertThat(main.getMin()).isCloseTo(0.5, within(0.01));
        assertThat(echo.getAverage()).isCloseTo(0.5, within(0.15));
        assertThat(echo.getMin()).isLessThan(0.005);
        assertThat(Math.atan2(received[2 * period + 1], received[2 * period]))
                .isCloseTo(Math.TAU * 1000 * period / Exchange.RATE, within(0.001));
    }

    @Test
    void displayShowsTheConstellation() throws Exception {
        Files.write(folder.resolve("in.ts"), NumberedPackets.make(1000));
        Path cells = folder.resolve("shown/constellation.cf32");
        int bytes = 10 * 1705 * 8;
        try (Program display = headless("display", "--record shown " + sourceOption());
                Program _ = Program.nucast(
                        folder, "tx in.ts " + exchange.sinkName("pub") + " --constellation qpsk --loop")) {
            display.awaitUntil("ten symbols", () -> Files.exists(cells) && Files.size(cells) >= bytes);
        }
        FloatBuffer shown = ByteBuffer.wrap(Files.readAllBytes(cells), 0, bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        long onQpsk = IntStream.range(0, shown.limit())
                .filter(i -> Math.abs(Math.abs(shown.get(i)) - Math.sqrt(0.5)) < 0.05)
                .count();
        // Of the 1705 carriers, 1512 are data; the first symbol may come before the display has locked.
        assertThat(onQpsk).isGreaterThan(9 * 2 * 1500);
        assertThat(folder.resolve("shown/waterfall.cf32")).isNotEmptyFile();
    }

    /** gr-dtv neither leads in nor flushes, which costs up to a frame at each end. */
    @Test
    void nucastReceivesGrDtv() throws Exception {
        byte[] sent = NumberedPackets.make(16 * FRAME_PACKETS);
        Files.write(folder.resolve("in.ts"), sent);
        try (Program rx = Program.nucast(folder, "rx " + exchange.sourceName("pull") + " out.ts --idle 3");
                Program _ = headless("dvbt_tx", "--file in.ts " + sinkOption())) {
            rx.finish();
        }
        assertThat(Files.readAllBytes(folder.resolve("out.ts"))).containsSequence(middle(sent, 2));
    }

    /** gr-dtv starts at the second superframe, and keeps the last few frames to itself. */
    @Test
    void grDtvReceivesNucast() throws Exception {
        byte[] sent = NumberedPackets.make(24 * FRAME_PACKETS);
        Files.write(folder.resolve("in.ts"), sent);
        Path out = folder.resolve("out.ts");
        try (Program receiver = headless("dvbt_rx", "--file out.ts " + sourceOption())) {
            Program.nucast(folder, "tx in.ts " + exchange.sinkName("push") + " --mode dvbt")
                    .finish();
            receiver.awaitUntil("the end", () -> Files.exists(out) && Files.size(out) >= 16L * FRAME_PACKETS * PACKET);
        }
        assertThat(Files.readAllBytes(out)).containsSequence(middle(sent, 8));
    }

    @Test
    void liveVideoCrossesTheNoiseWithEveryFrame() throws Exception {
        Outside.assumeProgram("ffmpeg");
        int port = Outside.freeUdpPort();
        String video = "udp://127.0.0.1:" + port;
        try (Program flowgraph = headless("noise", "--cn 14 " + sourceOption() + " " + sinkOption())) {
            flowgraph.awaitErrors("Running");
            try (Program rx = Program.nucast(
                            folder, "rx " + exchange.sourceName("pull") + " out.ts --bandwidth 1M --idle 6");
                    Program tx = Program.nucast(
                            folder, "tx " + video + " " + exchange.sinkName("push") + " --bandwidth 1M --idle 2")) {
                tx.awaitUdpPort(port);
                String encode = "-v error -re -f lavfi -i testsrc2=s=320x180:r=25:d=2 -c:v mpeg2video -b:v 800k -map 0"
                        + " -f tee sent.ts|[f=mpegts]" + video;
                Program.start(folder, "ffmpeg", encode).finish();
                tx.finish();
                rx.finish();
            }
        }
        assertThat(frameChecksums("out.ts")).hasSize(50).isEqualTo(frameChecksums("sent.ts"));
    }

    private List<String> frameChecksums(String file) throws Exception {
        Program decoder = Program.start(folder, "ffmpeg", "-v error -i " + file + " -f framemd5 -")
                .finish();
        assertThat(decoder.errors()).isEmpty();
        return decoder.output().lines().filter(line -> !line.startsWith("#")).toList();
    }

    private float[] through(String flowgraph, String options, float[] iq) throws Exception {
        try (Program _ = headless(flowgraph, options + " " + sourceOption() + " " + sinkOption());
                SampleSource source = exchange.openSource("pull")) {
            return exchange.roundTrip("push", iq, source);
        }
    }

    private Program headless(String flowgraph, String options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                python,
                FLOWGRAPHS.resolve("headless.py").toString(),
                FLOWGRAPHS.resolve(flowgraph + ".grc").toString()));
        command.addAll(List.of(options.split(" ", -1)));
        return Program.start(folder, command);
    }

    private String sourceOption() {
        return "--source tcp://127.0.0.1:" + exchange.up();
    }

    private String sinkOption() {
        return "--sink tcp://127.0.0.1:" + exchange.down();
    }

    private static byte[] middle(byte[] stream, int framesLeftOut) {
        int margin = framesLeftOut * FRAME_PACKETS * PACKET;
        return Arrays.copyOfRange(stream, margin, stream.length - margin);
    }

    private static double power(float[] iq, int sample) {
        return Math.pow(Math.hypot(iq[2 * sample], iq[2 * sample + 1]), 2);
    }
}
