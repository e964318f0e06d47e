package org.nucast.modem.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nucast.modem.Trial.channel;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Trial;
import org.nucast.modem.internal.Scene;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Tuning;

class AcquisitionTest {
    static Stream<Link> formats() {
        return Stream.of(FftSize.values())
                .flatMap(fft -> Stream.of(Guard.values()).map(guard -> Scene.link(fft, guard)));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void theGuardGivesFormatTimingAndTheFractionOfTheOffset(Link link) throws IOException {
        double spacing = Trial.SAMPLE_RATE / link.fft().points();
        Scene scene = Scene.of(link, channel().cn(3).delay(777).frequencyOffset(5.3 * spacing), 1);
        Tuning found = new GuardDetector().detect(scene.history(), 0).tuning();
        assertThat(found.fft()).isEqualTo(link.fft());
        assertThat(found.guard()).isEqualTo(link.guard());
        assertThat(found.start()).isCloseTo(777 + scene.tuning().start(), within(8.0));
        assertThat(found.frequency() * link.fft().points()).isCloseTo(0.3, within(0.02));
    }

    @Test
    void noiseHasNoGuard() throws IOException {
        assertThat(new GuardDetector().detect(Scene.of(channel().cn(-40)).history(), 0))
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({"-160.4, 80, false", "20.2, -150, true"})
    void thePilotsGiveFrequencyClockAndMirroring(double carriers, double ppm, boolean mirrored) throws IOException {
        Scene scene = Scene.of(channel()
                .cn(6)
                .frequencyOffset(carriers * Trial.SAMPLE_RATE / 2048)
                .clockOffset(ppm)
                .mirrored(mirrored));
        SymbolDemodulator symbols = new SymbolDemodulator(scene.history(), FftSize.K2);
        Tuning found = new CarrierFinder(symbols, Carriers.of(FftSize.K2))
                .find(new GuardDetector().detect(scene.history(), 0).tuning());
        assertThat(found.mirrored()).isEqualTo(mirrored);
        assertThat(found.frequency() * 2048).isCloseTo(carriers, within(0.04));
        assertThat(found.clock() * 1e6).isCloseTo(ppm, within(5.0));
    }

    @ParameterizedTest
    @CsvSource({"-1, 0", "10, 0.54", "10, -1.7"})
    void aRunIsFoundWithinEightSymbols(double cn, double jump) throws IOException {
        Scene scene = Scene.of(channel().cn(cn).frequencyOffset(jump * Trial.SAMPLE_RATE / 2048));
        SymbolDemodulator symbols = new SymbolDemodulator(scene.history(), FftSize.K2);
        RunFinder finder = new RunFinder(scene.history(), new GuardDetector(), symbols, Carriers.of(FftSize.K2));
        RunFinder.Run run = finder.find(scene.tuning(), 30 * 2304 - 700);
        assertThat(run.tuning().start()).isCloseTo(scene.tuning().windowOf(28), within(12.0));
        assertThat(run.tuning().frequency() * 2048).isCloseTo(jump, within(0.03));
        assertThat(run.likeliestStart(scene.tuning())).isEqualTo(28);
    }
}
