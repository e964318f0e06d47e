package org.nucast.soapy.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.InvalidInputException;
import org.nucast.soapy.Range;
import org.nucast.soapy.Simulator;

class TuningTest {
    private Simulator simulator;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        simulator = new Simulator(folder);
    }

    private RadioSettings settings(String arguments) {
        return new RadioSettings(simulator.exact(arguments), 2e6).frequency(1.28e9);
    }

    @ParameterizedTest
    @CsvSource({
        "b200,      1.4e9, TX/RX, RX2",
        "lime,      0.4e9, BAND1, LNAL",
        "lime,      1.4e9, BAND1, LNAW",
        "lime,      2.4e9, BAND2, LNAH",
        "lime-mini, 0.4e9, BAND2, LNAW",
        "lime-mini, 1.4e9, BAND2, LNAW",
        "lime-mini, 2.4e9, BAND1, LNAH",
        "lime-ng,   1.4e9, Band2, LNAW",
        "lime-ng,   2.4e9, Band1, LNAH",
        "generic,   1.4e9, A,     A"
    })
    void choosesAntennasByFrequency(String model, double frequency, String transmit, String receive) throws Exception {
        RadioSettings settings = settings("model=" + model).frequency(frequency);
        try (RadioSink sink = RadioSink.open(settings);
                RadioSource source = RadioSource.open(settings)) {
            assertThat(sink.tuning().antenna()).isEqualTo(transmit);
            assertThat(source.tuning().antenna()).isEqualTo(receive);
        }
    }

    @Test
    void knowsRadiosByTheirDriversKeys() {
        assertThat(Model.of("b200", "B205mini")).isEqualTo(Model.USRP_B2XX);
        assertThat(Model.of("uhd", "B210")).isEqualTo(Model.USRP_B2XX);
        assertThat(Model.of("FT601", "LimeSDR-Mini_v2")).isEqualTo(Model.LIME_MINI);
        assertThat(Model.of("x300", "X310")).isEqualTo(Model.OTHER);
    }

    @Test
    void aLimeTransmitterStartsAtTheLowestGainAndIsCalibratedLast() throws Exception {
        try (RadioSink sink = RadioSink.open(settings("model=lime"))) {
            assertThat(sink.tuning().gain()).isEqualTo(-12);
        }
        assertThat(simulator.journal())
                .startsWith("open", "tx gain -12")
                .containsSequence("tx filter 5000000", "tx calibrate 5000000", "tx buffers 216240", "tx setup CF32");
    }

    @Test
    void aLimeReceiverQuietensTheTransmitterUnlessThatIsInUse() throws Exception {
        RadioSource.open(settings("model=lime")).close();
        assertThat(simulator.journal())
                .contains("tx gain -12", "rx filter 2000000", "rx automatic dc true", "rx calibrate 2500000");

        try (RadioSink _ = RadioSink.open(settings("model=lime").gain(Gain.parse("40")));
                RadioSource _ = RadioSource.open(settings("model=lime"))) {
            assertThat(simulator.journal())
                    .filteredOn(line -> line.startsWith("tx gain"))
                    .endsWith("tx gain 40");
        }
    }

    @Test
    void aFailedCalibrationDoesNotStopTheRun() throws Exception {
        RadioSource.open(settings("model=lime,calibrates=false")).close();
        assertThat(simulator.journal()).contains("rx setup CF32").noneMatch(line -> line.contains("calibrate"));
    }

    @Test
    void aUsrpHasItsOscillatorOutsideTheBandAndInsideTheFilter() throws Exception {
        RadioSource.open(settings("model=b200")).close();
        assertThat(simulator.journal())
                .contains("rx frequency RF 1281200000", "rx frequency BB -1200000", "rx filter 4400000", "rx gain 38")
                .contains("rx automatic gain false")
                .noneMatch(line -> line.contains("iq balance"));
    }

    @Test
    void whatIsAskedForBeatsTheDefaults() throws Exception {
        RadioSource.open(settings("model=lime")
                        .antenna("lnah")
                        .gain(Gain.parse("lna=20, PGA=-3dB"))
                        .loOffset(-1.5e6)
                        .filter(8e6)
                        .clockSource("external")
                        .driverSetting("LED", "on"))
                .close();
        assertThat(simulator.journal())
                .containsSubsequence(
                        "clock external",
                        "rx frequency RF 1278500000",
                        "rx antenna LNAH",
                        "rx filter 8000000",
                        "rx gain LNA 20",
                        "rx gain PGA -3",
                        "setting LED on");
    }

    @Test
    void asksForMoreWhenTheRateIsRoundedDown() throws Exception {
        try (RadioSource source = RadioSource.open(settings("rate_step=1.5e6"))) {
            assertThat(source.tuning().sampleRate()).isEqualTo(3e6);
            assertThat(source.sampleRate()).hasValue(2e6);
        }
        List<Range> fixedRates = List.of(new Range(10e6, 10e6, 0), new Range(2.5e6, 2.5e6, 0));
        assertThat(RateChoice.atLeast(2e6, fixedRates)).isEqualTo(2.5e6);
        assertThat(RateChoice.atLeast(3e6, fixedRates)).isEqualTo(10e6);
    }

    @Test
    void refusesWhatTheRadioCannotDoAndReleasesIt() throws Exception {
        Map<RadioSettings, String> refusals = Map.of(
                settings("").frequency(7e9), "tunes from 1 MHz to 6000 MHz, not to 7000 MHz",
                settings("").gain(Gain.parse("61")), "runs from 0 to 60 dB, not to 61",
                settings("").gain(Gain.parse("LNA=3")), "no transmit gain element 'LNA'; it has [AMP]",
                settings("").gain(Gain.parse("auto")), "no automatic transmit gain",
                settings("").antenna("C"), "it has [A, B]",
                settings("").channel(1), "no transmit channel 1",
                settings("").driverSetting("FAN", "on"), "no setting FAN",
                new RadioSettings(simulator.exact(""), 30e6).frequency(1e9), "it grants 20 MHz");
        for (var refusal : refusals.entrySet()) {
            assertThatThrownBy(() -> RadioSink.open(refusal.getKey()))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(refusal.getValue());
            assertThat(simulator.journal()).endsWith("release");
        }
    }

    @Test
    void willNotTransmitWithoutAFrequency() throws Exception {
        assertThatThrownBy(() -> RadioSink.open(new RadioSettings(simulator.exact(""), 1e6)))
                .hasMessageContaining("--frequency");
        assertThat(simulator.journal()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"loud", "NaN", "LNA=", "LNA=3,4", "1e999"})
    void refusesWhatIsNoGain(String text) {
        assertThatThrownBy(() -> Gain.parse(text)).hasMessageContaining("is no gain");
    }
}
