package org.nucast.cli.internal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.cli.InProcess;
import org.nucast.cli.NumberedPackets;
import org.nucast.cli.internal.options.ChannelOptions;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Echo;
import org.nucast.dsp.channel.Profile;
import org.nucast.modem.Mimo;
import picocli.CommandLine;

/** {@code noise}, {@code channel} and {@code spectrum}, each measured by another. */
class SampleCommandsTest {
    @TempDir
    Path folder;

    /** Noise that fills the carriers' band stands in for a transmission. */
    @BeforeEach
    void makeSignal() throws IOException {
        json("noise in.cf32 --width 3.66M --duration 0.1");
    }

    @Test
    void noiseHasItsLevelWidthAndPlace() throws IOException {
        json("noise n.sigmf-meta --level -30 --width 1M --offset=-2M --sample-rate 10M --duration 0.05");
        JsonNode seen = json("spectrum n.sigmf-meta --bandwidth 1M --offset=-2M");
        assertThat(seen.get("samples").asLong()).isEqualTo(500_000);
        assertThat(seen.get("power_dbfs").asDouble()).isCloseTo(-30, within(0.15));
        assertThat(seen.get("occupied_bandwidth_hz").asDouble()).isCloseTo(1.03e6, within(2e4));
        assertThat(seen.get("centre_hz").asDouble()).isCloseTo(-2e6, within(5e3));
        assertThat(seen.at("/ccdf/12/probability").asDouble()).isCloseTo(0.0187, within(0.002));
    }

    @Test
    void noiseForACnHasThatDensity() throws IOException {
        json("noise n.cf32 --cn 10 --duration 0.1");
        json("spectrum n.cf32 --csv n.csv");
        assertThat(Files.readAllLines(folder.resolve("n.csv")).subList(0, 2))
                .satisfiesExactly(
                        header -> assertThat(header)
                                .isEqualTo("frequency_hz,density_dbfs_per_hz,level_db,mask_db,format_version"),
                        row -> assertThat(row.split(",", -1)[4]).isEqualTo("1"));
        double density = Files.readAllLines(folder.resolve("n.csv")).subList(200, 1850).stream()
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[1]))
                .average()
                .orElseThrow();
        assertThat(density).isCloseTo(10 * Math.log10(0.04 / 10 / 3.8058e6), within(0.1));
    }

    @Test
    void channelAddsNoiseAtItsCnAndRepeatsWithItsSeed() throws IOException {
        json("channel in.cf32 a.cf32 --cn 0 --level=-10 --seed 5");
        json("channel in.cf32 b.cf32 --cn 0 --level=-10 --seed 5");
        assertThat(Files.mismatch(folder.resolve("a.cf32"), folder.resolve("b.cf32")))
                .isEqualTo(-1);
        assertThat(json("spectrum a.cf32").get("power_dbfs").asDouble())
                .isCloseTo(10 * Math.log10(0.004 * (1 + 2048.0 / 1705)), within(0.08));
    }

    @Test
    void channelShiftsDelaysAndDrops() throws IOException {
        json("channel in.cf32 out.cs16 --cfo=-200k --delay 7ms --drop 1000:500");
        JsonNode seen = json("spectrum out.cs16");
        assertThat(seen.get("samples").asLong()).isEqualTo(457_143 + 32_000 - 500);
        assertThat(seen.get("centre_hz").asDouble()).isCloseTo(-2e5, within(5e3));
    }

    @Test
    void everyOptionReachesTheModel() {
        String options = "--cn 20 --cn-drift -10:2s --cfo 1k --ppm -3 --delay 10.5 --echo -12us:-3dB:90:2 --echo 7:0"
                + " --profile TU6 --doppler 5 --phase-noise 2 --interferer -100k:-10 --mirror --iq-imbalance 1:2"
                + " --dc 0.1 --level -6 --gain-step 1s:3 --fade 1ms:2ms --fade 5:6:20 --drop 100:200 --seed 9";
        ChannelSettings.Builder expected =
                ChannelSettings.builder(1e6).seed(9).cn(20).cnDrift(-10, 2e6);
        expected.frequencyOffset(1e3)
                .clockOffset(-3)
                .delay(10.5)
                .echo(new Echo(-12, -3, 90, 2))
                .echo(new Echo(7, 0));
        expected.profile(Profile.TU6)
                .doppler(5)
                .phaseNoise(2, 1e4)
                .interferer(-1e5, -10)
                .mirrored(true);
        expected.iqImbalance(1, 2).dc(0.1).gain(-6).gainStep(1_000_000, 3).drop(100, 200);
        expected.fade(1000, 2000, Double.POSITIVE_INFINITY).fade(5, 6, 20);
        ChannelOptions parsed = CommandLine.populateCommand(new ChannelOptions(), options.split(" ", -1));
        assertThat(parsed.settings(1e6, Mimo.NONE)).hasToString(expected.build().toString());
        assertThat(parsed.isEmpty()).isFalse();
        assertThat(new ChannelOptions().isEmpty()).isTrue();
    }

    @Test
    void interferenceAndRecurringFaultsReachTheModel() {
        assertGives("--interferer 100k:10:5k", channel -> channel.interferer(1e5, 10, 5e3));
        assertGives(
                "--neighbour 800k:35 --neighbour -800k:3",
                channel -> channel.neighbour(8e5, 35).neighbour(-8e5, 3));
        assertGives("--impulses 30", channel -> channel.impulses(30, 10, 20, 10_000));
        assertGives("--impulses 20:3:1.5us:1s", channel -> channel.impulses(20, 3, 1.5, 1_000_000));
        assertGives("--drops 4:30ms", channel -> channel.drops(4, 30_000));
        assertGives("--gain-ramp 6:2ms:0.1s", channel -> channel.gainRamp(6, 2000, 100_000));
        assertGives("--cfo-step 3s:-1k", channel -> channel.frequencyStep(3_000_000, -1e3));
        assertGives("--clip 0", channel -> channel.clip(0));
        assertGives(
                "--profile flat --doppler 9",
                channel -> channel.profile(Profile.FLAT).doppler(9));
    }

    private static void assertGives(String options, UnaryOperator<ChannelSettings.Builder> expected) {
        ChannelOptions parsed = CommandLine.populateCommand(new ChannelOptions(), options.split(" ", -1));
        assertThat(parsed.settings(1e6, Mimo.NONE))
                .hasToString(
                        expected.apply(ChannelSettings.builder(1e6)).build().toString());
        assertThat(parsed.isEmpty()).isFalse();
    }

    @Test
    void aNoiseFloorSetsTheShouldersAndFailsTheMask() throws IOException {
        assertThat(json("spectrum in.cf32 --mask critical").at("/mask/passed").asBoolean())
                .isTrue();
        json("channel in.cf32 noisy.cf32 --cn 30");
        JsonNode seen = json("spectrum noisy.cf32 --plot s.svg");
        assertThat(seen.get("shoulder_db").asDouble()).isBetween(29.0, 30.0);
        assertThat(seen.at("/mask/passed").asBoolean()).isFalse();
        assertThat(folder.resolve("s.svg")).content().contains("<svg");
        assertEnds("spectrum noisy.cf32 --mask non-critical", ExitStatus.FAILED, "FAIL: non-critical");
    }

    @Test
    void shapingBringsTheTransmitterWithinTheMask() throws IOException {
        Files.write(folder.resolve("in.ts"), NumberedPackets.make(600));
        json("tx in.ts plain.cf32");
        json("tx in.ts shaped.cf32 --shape --sample-rate 10M");
        assertEnds("spectrum plain.cf32 --mask non-critical", ExitStatus.FAILED, "FAIL");
        JsonNode shaped = json("spectrum shaped.cf32 --sample-rate 10M --mask non-critical");
        assertThat(shaped.get("shoulder_db").asDouble()).isGreaterThan(45);
        assertThat(json("rx shaped.cf32 out.ts --sample-rate 10M").get("mer_db").asDouble())
                .isGreaterThan(50);
    }

    @Test
    void clippingIsCountedWhereItHappensAndWhereItIsSeen() throws IOException {
        long clipped =
                json("channel in.cf32 loud.cs16 --level 10").get("clipped").asLong();
        assertThat(clipped).isGreaterThan(10_000);
        assertThat(json("spectrum loud.cs16").get("clipped").asLong()).isBetween(clipped, clipped * 6 / 5);
    }

    @Test
    void aMaskFileReadsAlikeHoweverItWasSaved() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "# format_version: 1\noffset_hz,level_db\n0,2.5\n1000000,4.5\n");
        String saved = "\uFEFFMy mask;\r\nLevel (dB);Offset_Hz\r\n4,5;1E+06\r\n;\r\n2,5;0\r\n";
        Files.writeString(folder.resolve("b.csv"), saved, StandardCharsets.UTF_16LE);
        double margin =
                json("spectrum in.cf32 --mask a.csv").at("/mask/margin_db").asDouble();
        assertThat(margin).isBetween(1.5, 2.5);
        assertThat(json("spectrum in.cf32 --mask b.csv").at("/mask/margin_db").asDouble())
                .isEqualTo(margin);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "title/# format_version: 2|is newer",
                "offset_hz,level_db/0,1|two rows or more",
                "offset_hz,level_db/0,1/2M,3|line 3: offset_hz is '2m'",
                "offset_hz;level_db/0;1/500.000;3|write a plain number",
                "offset_hz,level_db/0,1/0,3|has come before",
                "offset_hz,level_db/9e6,1/1e7,3|outside the sampled band"
            })
    void aBadMaskIsRefused(String rows, String cause) throws IOException {
        Files.write(folder.resolve("m.csv"), List.of(rows.split("/", -1)));
        assertEnds("spectrum in.cf32 --mask m.csv", ExitStatus.BAD_INPUT, cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "channel in.cf32 kept.cf32 --echo 12|--echo takes DELAY:DB",
                "channel in.cf32 kept.cf32 --fade 1h:2|like 2s, 40ms",
                "channel in.cf32 kept.cf32 --cn NaN|C/N must lie between",
                "channel in.cf32 kept.cf32 --doppler 3|needs a fading --profile",
                "channel in.cf32 kept.cf32 --cn-drift 3:1s|needs a --cn",
                "channel in.cf32 kept.cf32 --sample-rate 2M|needs at least 3805804",
                "channel in.cf32 kept.cf32 --gain 3|gain is --level",
                "channel kept.cf32 kept.cf32|same file",
                "noise kept.cf32 --width 5M|too low",
                "noise kept.cf32 --level -3 --cn 3|not both",
                "noise kept.cf32 --duration 0|positive number",
                "spectrum kept.cf32|needs 2048 samples",
                "spectrum kept.cf32 --csv kept.cf32|same file",
                "spectrum in.cf32 --resolution 1|lies between"
            })
    void badInputIsRefusedAndHarmsNothing(String line, String cause) throws IOException {
        Files.writeString(folder.resolve("kept.cf32"), "precious");
        assertEnds(line, ExitStatus.BAD_INPUT, cause);
        assertThat(folder.resolve("kept.cf32")).hasContent("precious");
    }

    private void assertEnds(String line, int status, String saying) {
        InProcess run = InProcess.run(folder, line);
        assertThat(run.out() + run.err()).contains(saying);
        assertThat(run.status()).isEqualTo(status);
    }

    private JsonNode json(String line) throws IOException {
        return InProcess.result(folder, line);
    }
}
