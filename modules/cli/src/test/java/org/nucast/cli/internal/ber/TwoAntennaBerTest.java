package org.nucast.cli.internal.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.cli.InProcess;

class TwoAntennaBerTest {
    @TempDir
    Path folder;

    /** With p = (1 - sqrt(g / (1 + g))) / 2 for each branch's Eb/N0 g, two branches give p² (3 - 2p). */
    @Test
    void listsSetCombiningAndAlamoutiBesideOneAntenna() throws IOException {
        JsonNode links = InProcess.result(
                        folder,
                        "ber --constellation qpsk --channel rayleigh --snr 6.0206 --max-bits 1e6 --mimo none,diversity"
                                + " --rx-antennas 1,2")
                .get("links");

        assertThat(links.findValuesAsText("link"))
                .map(name -> name.replace("turbo qpsk 1/2, 576 bits, ", ""))
                .containsExactly("rayleigh", "1x2, rayleigh", "diversity, 2x1, rayleigh", "diversity, 2x2, rayleigh");
        double[] theory = {0.09175, 0.02371, 0.05806, 0.01110};
        for (int n = 0; n < theory.length; n++) {
            assertThat(links.get(n).at("/points/0/channel_ber").asDouble()).isCloseTo(theory[n], withinPercentage(6));
        }
    }

    @Test
    void twoLayersCountTwiceTheBitsOnCellsAndThroughTheModem() throws IOException {
        String link = "ber --mimo multiplex --constellation qpsk --xpd 6 --snr 6 --max-bits 1";
        for (String where : new String[] {"", " --full --frames 2 --cfo 1k"}) {
            JsonNode result = InProcess.result(folder, link + where);
            assertThat(result.get("rx_antennas").asInt()).isEqualTo(2);
            assertThat(result.get("bits_per_cell").asDouble()).isEqualTo(2);
            assertThat(result.get("shannon_limit_db").asDouble()).isCloseTo(0, within(0.001));
            assertThat(result.at("/points/0/bit_errors").asLong()).isZero();
            assertThat(result.at("/points/0/channel_ber").asDouble()).isBetween(0.02, 0.03);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ber --snr 9 --mimo multiplex --rx-antennas 1 | one receiving antenna
            ber --snr 9 --baseline tandem --mimo diversity | --mimo
            ber --snr 9 --rx-antennas 2 --correlation 0.5 | fading or echoes
            ber --snr 9 --rx-antennas 2 --antenna-noise 1:3 | need --full
            modes --mimo diversity | --mimo
            bench --mimo diversity | --mimo
            """)
    void whatCannotBeDoneIsRefusedByName(String line, String complaint) {
        InProcess run = InProcess.run(folder, line);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(complaint);
    }
}
