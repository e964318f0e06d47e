package org.nucast.soapy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.soapy.Simulator;

class RadioEndpointsTest {
    @Test
    void theSchemeMarksARadio() {
        assertThat(RadioEndpoints.isRadio("soapy:")).isTrue();
        assertThat(RadioEndpoints.isRadio("soapy.cf32")).isFalse();
        assertThat(RadioEndpoints.arguments("soapy:driver=sim")).isEqualTo("driver=sim");
        assertThat(RadioEndpoints.arguments("driver=sim")).isEqualTo("driver=sim");
    }

    @Test
    void aSerialNumberMakesTheNameShort() {
        Map<String, String> radio = new LinkedHashMap<>();
        radio.put("label", "A radio");
        radio.put("bus", "3");
        radio.put("driver", "sim");
        assertThat(RadioEndpoints.nameOf(radio)).isEqualTo("soapy:bus=3,driver=sim");
        radio.put("serial", "42");
        assertThat(RadioEndpoints.nameOf(radio)).isEqualTo("soapy:driver=sim,serial=42");
    }

    @Test
    void opensARadioWithItsSettings(@TempDir Path folder) throws Exception {
        Simulator simulator = new Simulator(folder);
        RadioEndpoints radios = new RadioEndpoints(() -> 2e6, settings -> settings.frequency(1.28e9));
        assertThat(radios.counts()).isEmpty();

        radios.openSource("soapy:" + simulator.paced("")).close();

        assertThat(radios.counts()).isPresent();
        assertThat(String.join("\n", simulator.journal())).containsPattern("1280000000|1\\.28e");
    }
}
