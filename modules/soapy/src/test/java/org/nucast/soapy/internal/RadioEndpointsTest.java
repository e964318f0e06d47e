package org.nucast.soapy.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSource;
import org.nucast.soapy.Samples;
import org.nucast.soapy.Simulator;
import org.nucast.soapy.radio.RadioCounts;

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

    @Test
    void addsUpTheCountsOfTwoReceiversAndRefusesOneNamedTwice(@TempDir Path folder) throws Exception {
        Simulator simulator = new Simulator(folder);
        RadioEndpoints radios = new RadioEndpoints(() -> 2e6, settings -> settings.frequency(1.28e9));
        String first = "soapy:" + simulator.exact("serial=1,overflow_every=4096,stall_after=8192");
        String second = "soapy:" + simulator.exact("serial=2,overflow_every=4096,stall_after=12288");
        try (SampleSource one = radios.openSource(first);
                SampleSource other = radios.openSource(second)) {
            Samples.read(one, 8192);
            Samples.read(other, 12288);

            assertThat(radios.counts()).contains(new RadioCounts(20480, 3, 0, 3 * 1020, 0));
            assertThatThrownBy(() -> radios.openSource(first)).hasMessageContaining("named twice");
        }
    }

    @Test
    void refusesTwoChannelsOfARadioWithOneChainByItsName(@TempDir Path folder) throws Exception {
        String mini = "soapy:" + new Simulator(folder).exact("model=lime-mini");
        RadioEndpoints radios = new RadioEndpoints(() -> 2e6, settings -> settings.frequency(1.28e9));

        assertThatThrownBy(() -> radios.openSource(mini, 2))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(mini + " (LimeSDR-Mini) has one receive chain");
        assertThatThrownBy(() -> radios.openSink(mini, 2e6, 2)).hasMessageContaining("has one transmit chain");
    }
}
