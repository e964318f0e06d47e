package org.nucast.cli.internal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.cli.InProcess;
import org.nucast.cli.internal.options.ChannelOptions;
import org.nucast.dsp.channel.Antennas;
import org.nucast.dsp.channel.Antennas.Gain;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Profile;
import picocli.CommandLine;

class TwoAntennaChannelTest {
    @TempDir
    Path folder;

    @BeforeEach
    void makeSignal() throws IOException {
        InProcess.result(folder, "noise in.cf32 --sample-rate 5M --duration 0.002");
    }

    @Test
    void aRecordingSaysHowManyChannelsItHasAndARawFileIsTold() throws IOException {
        InProcess.result(folder, "channel in.cf32 two.sigmf-meta --rx-antennas 2 --cn 10");
        assertThat(Files.size(folder.resolve("two.sigmf-data"))).isEqualTo(2 * Files.size(folder.resolve("in.cf32")));

        JsonNode joined = InProcess.result(folder, "channel two.sigmf-meta one.cf32");
        assertThat(joined.get("tx_antennas").asInt()).isEqualTo(2);
        assertThat(joined.get("rx_antennas").asInt()).isEqualTo(1);
        assertThat(joined.get("samples").asLong()).isEqualTo(10_000);

        InProcess.result(folder, "channel in.cf32 same.cf32 --tx-antennas 2 --rx-antennas 2");
        assertThat(folder.resolve("same.cf32")).hasSameBinaryContentAs(folder.resolve("in.cf32"));
    }

    @Test
    void pathsAreReadInEveryUsualSpelling() {
        assertThat(parse("--rx-antennas 2 --paths -1,.5j;3e-1-0.4i,-j")
                        .antennas()
                        .paths())
                .containsExactly(new Gain(-1, -0.0), new Gain(0, 0.5), new Gain(0.3, -0.4), new Gain(0, -1));
        assertThat(parse("--paths 2@-30,1+J").antennas().paths())
                .isEqualTo(List.of(Gain.polar(2, -30), new Gain(1, 1)));
    }

    @Test
    void theOptionsReachTheModel() {
        ChannelSettings expected = ChannelSettings.builder(1e6)
                .profile(Profile.FLAT)
                .antennas(Antennas.of(2, 2).withCorrelation(0.5).crossPolar(8, 90))
                .antennaGain(1, 9)
                .antennaNoise(0, 3)
                .antennaInterference(1, -20)
                .antennaDelay(1, 2.5)
                .antennaFade(0, 1000, Long.MAX_VALUE, Double.POSITIVE_INFINITY)
                .antennaFade(1, 5, 6, 20)
                .build();
        assertThat(parse("--rx-antennas 2 --profile flat --correlation 0.5 --xpd 8 --antenna-level 1:9"
                        + " --antenna-noise 0:3 --antenna-interference 1:-20 --antenna-delay 1:2.5us"
                        + " --antenna-fade 0:1ms --antenna-fade 1:5:6:20"))
                .hasToString(expected.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --rx-antennas 3 | --rx-antennas takes 1 or 2
            --tx-antennas 0 | --tx-antennas takes 1 or 2
            --xpd 10 | need two antennas
            --rx-antennas 2 --paths 1,0,0,1 | the 2 paths from 1 transmitting
            --rx-antennas 2 --paths 1,x | not 'x'
            --rx-antennas 2 --paths 1,1 --xpd 3 | give one of them
            --rx-antennas 2 --correlation 0.5 | fading or echoes
            --rx-antennas 2 --antenna-noise 2:3 | no receiving antenna 2
            """)
    void badOptionsAreNamedAndCostNoFile(String options, String complaint) {
        InProcess run = InProcess.run(folder, "channel in.cf32 out.cf32 " + options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(complaint);
        assertThat(folder.resolve("out.cf32")).doesNotExist();
    }

    private static ChannelSettings parse(String options) {
        return CommandLine.populateCommand(new ChannelOptions(), options.split(" ", -1))
                .builder(1e6, 2)
                .build();
    }
}
