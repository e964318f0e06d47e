package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A simulated radio that has to find a transmitter: by a scan, and from the monitor's page. */
class TunerIT {
    private static final String RADIO = SimulatedRadios.RADIO + "serial=2";
    private static final String RECEIVING = " --sample-rate 1M --gain 38 --radio-timeout 120";
    /** Markup that would show if it were taken for markup. */
    private static final String CALL_SIGN = "<b>N0CALL</b>";

    @TempDir
    Path folder;

    @Test
    void aScanFindsTheTransmitterAndThePageTunesToIt() throws Exception {
        Outside.assumeProgram("ffmpeg");
        SimulatedRadios radios = new SimulatedRadios(folder);
        try (Browser browser = new Browser(folder);
                Program tx = radios.nucast("tx testcard " + SimulatedRadios.RADIO + "serial=1 --callsign " + CALL_SIGN
                        + " --frequency 1280.33M --bandwidth 250k --gain 50 --radio-timeout 120")) {
            radios.awaitJournal(tx, "tx activate");
            radios.nucast("scan " + RADIO + " --from 1279M --to 1281M --json scan.json" + RECEIVING)
                    .finish();
            JsonNode found = new ObjectMapper()
                    .readTree(folder.resolve("scan.json").toFile())
                    .get("signals");
            assertThat(found).hasSize(1);
            assertThat(found.at("/0/frequency_hz").asDouble()).isCloseTo(1280.33e6, within(2e3));
            assertThat(found.at("/0/services/0/name").asText()).isEqualTo(CALL_SIGN);
            assertThat(found.at("/0/command").asText()).contains("--bandwidth 250k --frequency 1280.3");

            try (Program rx = radios.nucast("rx " + RADIO + " /dev/null --frequency 1270M --monitor 0" + RECEIVING)) {
                MonitorClient monitor = MonitorClient.of(rx);
                browser.open(monitor.url());
                browser.awaitText("#waterfall span", "the last .*");
                assertThat(browser.evaluate("$('#side').clientWidth").asInt(-1)).isZero();

                browser.evaluate("$('#frequency').value = 1280.1; $('#frequency').dispatchEvent(new Event('input'));"
                        + " $('#radio button').click()");
                browser.awaitText("#services bdi", Pattern.quote(CALL_SIGN));
                rx.awaitUntil(
                        "the picture",
                        () -> browser.evaluate("$('#picture img').naturalWidth").asInt() > 0);
                assertThat(browser.evaluate("$('#waterfall').clientWidth").asInt(-1))
                        .isZero();
                assertThat(monitor.json("update").at("/view/marks/0/label").asText())
                        .isEqualTo("250 kHz, at +230 kHz");

                long before = monitor.awaitPackets(1000).get("packets").asLong();
                browser.evaluate("$('#reset').click()");
                monitor.await("api/status", status -> status.get("packets").asLong() < before);
                assertThat(browser.faults).isEmpty();
                assertThat(rx.terminate().await()).isZero();
            }
        }
    }
}
