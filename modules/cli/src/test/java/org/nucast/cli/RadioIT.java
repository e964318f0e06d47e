package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nucast.cli.SimulatedRadios.RADIO;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.cli.internal.output.ExitStatus;

class RadioIT {
    private static final String TUNING = " --frequency 1.28G --bandwidth 500k --radio-timeout 120";

    @TempDir
    Path folder;

    private SimulatedRadios radios;

    @BeforeEach
    void build() throws Exception {
        radios = new SimulatedRadios(folder);
    }

    private byte[] writePackets(int count) throws IOException {
        byte[] stream = new byte[188 * count];
        new Random(1).nextBytes(stream);
        for (int n = 0; n < count; n++) {
            ByteBuffer.wrap(stream).putInt(188 * n, 0x47_0100_10 | n % 16);
        }
        Files.write(folder.resolve("in.ts"), stream);
        return stream;
    }

    private JsonNode json(String name) throws IOException {
        return new ObjectMapper().readTree(folder.resolve(name).toFile());
    }

    private void assertOffTheAir() throws IOException {
        assertThat(radios.journal())
                .containsSequence("tx deactivate", "tx close", "release")
                .anyMatch(line -> line.matches("tx end of burst after zeros \\d{4,}"))
                .doesNotContain("tx left on the air", "tx cut short", "tx beyond full scale");
    }

    @Test
    void carriesAStreamBetweenTwoProcessesAndTwoAwkwardRadios() throws Exception {
        byte[] sent = writePackets(1500);
        String lime = RADIO + "paced=false,model=lime,rate_step=2e5,max_transfer=900,frequency_error=-900,clock_ppm=-9";
        String usrp = RADIO + "paced=false,model=b200,rate_step=125e3,timeout_every=9,format=CS16,clock_ppm=11";
        try (Program rx = radios.nucast("rx " + lime + " out.ts --gain 38 --json rx.json" + TUNING)) {
            radios.awaitJournal(rx, "rx activate");
            radios.nucast("tx in.ts " + usrp + " --gain 80 --pace none --json tx.json" + TUNING)
                    .finish();
            rx.awaitUntil("the last packet", () -> received().length >= sent.length);
            rx.terminate().finish();
        }
        assertThat(Arrays.mismatch(received(), sent)).isEqualTo(-1);
        assertThat(json("tx.json").get("underflows").asLong()).isZero();
        assertThat(json("rx.json").get("overflows").asLong()).isZero();
        assertThat(json("rx.json").get("air_frequency_hz").asDouble()).isEqualTo(1.28e9);
        assertThat(json("rx.json").get("cfo_hz").asDouble()).isBetween(890.0, 910.0);
        assertThat(radios.journal())
                .contains("tx rate 625000", "rx rate 600000")
                .endsWith("rx close", "release");
        assertOffTheAir();
    }

    /** What has been received so far, without the null packets that lead in and fill the last frame. */
    private byte[] received() throws IOException {
        Path file = folder.resolve("out.ts");
        byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        for (int at = 0; at + 188 <= bytes.length; at += 188) {
            if (ByteBuffer.wrap(bytes).getShort(at + 1) == 0x0100) {
                kept.write(bytes, at, 188);
            }
        }
        return kept.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM"})
    void aSignalTakesTheTransmitterOffTheAir(String signal) throws Exception {
        writePackets(100);
        try (Program tx = radios.nucast("tx in.ts " + RADIO + "model=lime --loop" + TUNING)) {
            radios.awaitJournal(tx, "tx activate");
            Program.start(
                            folder,
                            List.of(
                                    "bash",
                                    "-c",
                                    "kill -" + signal + " " + tx.process().pid()))
                    .finish();
            assertThat(tx.finish().errors()).contains("lowest gain, -12 dB");
        }
        assertOffTheAir();
    }

    @Test
    void soDoesAnErrorInTheInput() throws Exception {
        try (Program relay = radios.nucast("channel - " + RADIO + "model=lime --radio-buffer 0.01" + TUNING)) {
            try (OutputStream in = relay.process().getOutputStream()) {
                ByteBuffer sample = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
                for (int n = 0; n < 200_000; n++) {
                    in.write(sample.putFloat(0, 0.25f).array());
                }
                in.write(sample.putFloat(0, Float.NaN).array());
            }
            assertThat(relay.await()).isEqualTo(ExitStatus.BAD_INPUT);
        }
        assertOffTheAir();
    }

    @Test
    void aDriverThatNeverReturnsIsReportedAndLeftAlone() throws Exception {
        try (Program noise = radios.nucast("noise " + RADIO + "hang_after=1 --frequency 1G --radio-timeout 0.3")) {
            assertThat(noise.await()).isEqualTo(ExitStatus.FAILED);
            assertThat(noise.errors())
                    .contains("has stalled", "does not answer")
                    .doesNotContain("\tat ");
        }
        assertThat(radios.journal()).doesNotContain("tx close");
    }

    @Test
    void anUnpluggedReceiverFailsTheRun() throws Exception {
        try (Program rx = radios.nucast("channel " + RADIO + "unplug_after=9000 out.cf32" + TUNING)) {
            assertThat(rx.await()).isEqualTo(ExitStatus.FAILED);
            assertThat(rx.errors()).contains("LIBUSB_ERROR_NO_DEVICE").doesNotContain("\tat ");
        }
    }

    @Test
    void txSaysWhereItIsOnTheAirAndWhatItCannotKnow() throws Exception {
        writePackets(10);
        String pluto = RADIO + "paced=false,fifo=4,model=pluto --sample-rate 800k --offset 123.4k --json tx.json";
        assertThat(radios.nucast("tx in.ts " + pluto + TUNING).finish().errors())
                .contains("sending on 1280.1234 MHz", "underflows unknown");
        assertThat(json("tx.json").get("air_frequency_hz").asDouble()).isEqualTo(1280_123_400);
        assertThat(json("tx.json").get("underflows").isNull()).isTrue();
    }

    @Test
    void checkMeasuresACabledPairAtTheLowestGain() throws Exception {
        String pair = RADIO + "paced=false,model=b200,loss=50,floor=-120,frequency_error=-1280 --rx-gain 76 --from "
                + RADIO + "paced=false,model=lime";
        assertThat(radios.nucast("check " + pair + " --frequency 1.28G --bandwidth 1M --seconds 0.1")
                        .finish()
                        .output())
                .contains("8 MHz exact", "(+1.0 ppm)", "nothing wrong was found");

        JsonNode report = json("radio-check.json");
        assertThat(report.at("/link/frequency_error_hz").asDouble()).isBetween(1275.0, 1285.0);
        assertThat(report.at("/link/mer_db").asDouble()).isGreaterThan(40);
        assertThat(radios.journal())
                .filteredOn(line -> line.startsWith("tx gain"))
                .containsOnly("tx gain -12");
        assertOffTheAir();
        Path stored = Program.ROOT.resolve("modules/cli/src/test/resources/radio-check-1.json");
        Release.assertFieldsKept("report", Release.readJson(stored), report);
    }

    @Test
    void withoutAFrequencyCheckSendsNothingButStillFindsLosses() throws Exception {
        String radio = RADIO + "model=b200,overflow_every=1e6";
        try (Program check = radios.nucast("check " + radio + " --seconds 0.1")) {
            assertThat(check.await()).isEqualTo(ExitStatus.FAILED);
            assertThat(check.output()).contains("The receiver lost samples", "Nothing was sent");
        }
        assertThat(json("radio-check.json").get("problems")).hasSize(1);
        assertThat(radios.journal()).noneMatch(line -> line.startsWith("tx setup") || line.startsWith("tx frequency"));
    }

    @Test
    void devicesListsAndProbes() throws Exception {
        assertThat(radios.nucast("devices --probe --json devices.json").finish().output())
                .contains("LimeSDR-Mini (simulated)", "soapy:driver=sim,model=b200,serial=0")
                .contains("-12 to 61 dB; LNA 0 to 30 dB");
        JsonNode result = json("devices.json");
        assertThat(result.get("modules")).hasSize(1);
        assertThat(result.at("/devices/1/capabilities/channels/0/gain_db/maximum")
                        .asDouble())
                .isEqualTo(89.75);
    }

    @Test
    void withNoRadioDevicesSaysWhereItLooked() throws Exception {
        radios.set("SOAPY_SDR_PLUGIN_PATH", folder.toString());
        assertThat(radios.nucast("devices").finish().output())
                .contains("No radio", "SoapySDR 0.8", "ABI 0.8", folder.toString(), "Modules: none");
    }

    @Test
    void withoutTheLibraryOnlyRadiosFail() throws Exception {
        radios.set("NUCAST_SOAPY_LIBRARY", folder.resolve("absent.so").toString());
        writePackets(10);
        radios.nucast("tx in.ts out.cf32").finish();
        try (Program noise = radios.nucast("noise " + RADIO + " --frequency 1G")) {
            assertThat(noise.await()).isEqualTo(ExitStatus.BAD_INPUT);
            assertThat(noise.errors()).contains("apt install libsoapysdr0.8");
        }
    }
}
