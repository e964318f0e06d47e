package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.constellation.Catalogue;
import org.nucast.fec.CodeRate;
import org.nucast.modem.Link;

class MonitorIT {
    /** Markup that would show, and ask for a picture, if it were taken for markup. */
    private static final String AWKWARD_NAME = "<img src=x onerror=alert(1)>&amp;.ts";

    private static final String INKED_PIXELS = """
            [...document.querySelectorAll('canvas')].filter(canvas => canvas.clientWidth > 0).map(canvas => {
              const data = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
              return data.filter((blue, n) => n % 4 == 2 && blue > 220 && data[n + 1] > 100).length;
            }).reduce((least, count) => Math.min(least, count))""";

    @TempDir
    private Path folder;

    @Test
    void inABrowserUniformQamFailsWhereANonUniformConstellationHolds() throws Exception {
        Files.write(folder.resolve(AWKWARD_NAME), NumberedPackets.make(2000));
        List<String> command = List.of(
                Program.LAUNCHER.toString(),
                "loopback",
                AWKWARD_NAME,
                "--loop",
                "--bandwidth=1M",
                "--cn=25",
                "--monitor=0");
        try (Browser browser = new Browser(folder);
                Program loopback = Program.start(folder, command)) {
            MonitorClient monitor = MonitorClient.of(loopback);
            browser.open(monitor.url());
            browser.awaitText("#headline", "Receiving");
            browser.awaitText("#after b", "0");
            browser.awaitText("#mer b", "24\\.\\d dB");
            browser.awaitText("#packets small", "in \\d\\d+ frames");
            assertThat(browser.text("#subject dd")).isEqualTo(AWKWARD_NAME);
            assertThat(browser.text("#parameters")).contains("turbo", "nuq64-2d", "2k, 1/16", "1 MHz");
            assertThat(browser.text("#air")).contains("Interferersnone", "Slips0", "Doppler0 Hz");
            assertThat(browser.evaluate(INKED_PIXELS).asInt())
                    .as("the least of any plot's trace")
                    .isGreaterThan(5);

            browser.evaluate(
                    "$('[value=qam256]').click(); $('#cn').value = 15; $('#cn').dispatchEvent(new Event('input'))");
            browser.awaitText("#headline", "Losing packets");
            browser.awaitText("#constellation span", ".* 256 points of qam256");
            browser.awaitText("#mer b", "14\\.\\d dB");
            assertThat(margin(browser)).isNegative().isCloseTo(marginAt15Db("qam256"), within(0.4));

            browser.evaluate("$('[value=nuq256-2d]').click()");
            browser.awaitText("#verdict p", "Receiving.* nuq256-2d .*");
            assertThat(margin(browser)).isCloseTo(marginAt15Db("nuq256-2d"), within(0.2));
            assertThat(browser.faults).isEmpty();
            assertThat(browser.requests).isNotEmpty().allMatch(url -> url.startsWith(monitor.url()));

            assertThat(loopback.terminate().await()).isZero();
            browser.awaitText("#headline", "Not running");
        }
    }

    private static double margin(Browser browser) throws IOException {
        return Double.parseDouble(browser.text("#margin b").replace('−', '-').replace(" dB", ""));
    }

    private static double marginAt15Db(String constellation) {
        return 15 - Link.PILOT_OVERHEAD_DB - Catalogue.thresholdDb(constellation, CodeRate.R1_2);
    }

    @Test
    void rxServesItsResultAndItsStreamAndNoticesWhenSamplesStop() throws Exception {
        byte[] sent = NumberedPackets.make(3000);
        Files.write(folder.resolve("in.ts"), sent);
        InProcess.result(folder, "tx in.ts air.cf32 --constellation qam16");
        try (Program rx = Program.nucast(folder, "rx - out.ts --monitor 0 --json rx.json")) {
            MonitorClient monitor = MonitorClient.of(rx);
            assertThat(monitor.json("api/status").get("locked").asBoolean()).isFalse();
            assertThat(monitor.json("update").at("/view/verdict/headline").asText())
                    .isEqualTo("No samples yet");

            JsonNode status;
            byte[] streamed;
            try (InputStream player = monitor.open("stream.ts");
                    InputStream _ = monitor.open("stream.ts")) { // The second never reads.
                try (OutputStream samples = rx.process().getOutputStream()) {
                    Files.copy(folder.resolve("air.cf32"), samples);
                    samples.flush();
                    status = monitor.await(
                            "api/status",
                            now -> now.get("packets").asInt() > 0
                                    && !now.get("locked").asBoolean());
                    assertThat(monitor.json("update")
                                    .at("/view/verdict/headline")
                                    .asText())
                            .isEqualTo("No samples");
                }
                streamed = player.readAllBytes();
            }
            rx.finish();
            assertThat(NumberedPackets.withoutNulls(streamed)).isEqualTo(sent);
            assertThat(status.get("constellation").asText()).isEqualTo("qam16");
            assertThat(status.get("mer_db").isNull()).isTrue();
            JsonNode result =
                    new ObjectMapper().readTree(folder.resolve("rx.json").toFile());
            assertThat(status.fieldNames()).toIterable().containsExactlyElementsOf(result::fieldNames);
        }
    }

    @Test
    void theBuiltInClipRunsOnInRealTimeAndPlays() throws Exception {
        String ffprobe = Outside.assumeProgram("ffprobe").toString();
        try (Program loopback = Program.nucast(folder, "loopback --bandwidth 1M --cn 20 --monitor 0")) {
            MonitorClient monitor = MonitorClient.of(loopback);
            String arguments = "-v quiet -analyzeduration 1M -show_entries stream=codec_type -of csv ";
            assertThat(Program.start(folder, ffprobe, arguments + monitor.url() + "stream.ts")
                            .finish()
                            .output())
                    .contains("video");
            JsonNode status = monitor.await(
                    "api/status",
                    now -> now.get("signal_seconds").asDouble() > 6
                            && now.get("locked").asBoolean());
            assertThat(status.get("mer_db").asDouble()).isCloseTo(19.67, within(0.4));
            assertThat(status.get("real_time_factor").asDouble()).isLessThan(1.2);
            assertThat(loopback.terminate().await()).isZero();
        }
    }

    @Test
    void aBenchShowsThePointThatItIsMeasuring() throws Exception {
        Files.writeString(folder.resolve("bench.json"), """
                {"format_version": 1, "constellations": ["qam16"], "cn_db": 12, "packets": 1000000,
                 "bandwidth": "1M",
                 "transmitter": "zmq-push://127.0.0.1:PORT", "receiver": "zmq-pull://127.0.0.1:PORT"}
                """.replace("PORT", String.valueOf(Outside.freePort())));
        try (Program bench = Program.nucast(folder, "bench bench.json --monitor 0")) {
            MonitorClient monitor = MonitorClient.of(bench);
            JsonNode status = monitor.awaitPackets(500);
            assertThat(status.get("constellation").asText()).isEqualTo("qam16");
            assertThat(status.get("mer_db").asDouble()).isCloseTo(12 - 0.335, within(0.5));
            assertThat(monitor.json("update").at("/view/subject/now").asText()).isEqualTo("point 1 of 1");
        }
    }

    @Test
    void aPortInUseCostsNoOutput() throws Exception {
        Files.write(folder.resolve("in.ts"), NumberedPackets.make(10));
        Files.writeString(folder.resolve("out.ts"), "precious");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            InProcess run = InProcess.run(folder, "loopback in.ts out.ts --monitor " + taken.getLocalPort());
            assertThat(run.status()).isEqualTo(ExitStatus.FAILED);
            assertThat(run.err()).contains("cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }
        assertThat(InProcess.run(folder, "loopback in.ts out.ts --monitor eighty")
                        .status())
                .isEqualTo(2);
        assertThat(folder.resolve("out.ts")).hasContent("precious");
    }
}
