package org.nucast.modem.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nucast.modem.Trial.channel;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.nucast.modem.Trial;
import org.nucast.modem.internal.Scene;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.signalling.Tps;

class SymbolTrackerTest {

    @Test
    void itReadsTheTpsAndWhatIsLeftOfTheOffsets() throws IOException {
        Scene scene = Scene.of(channel().cn(10).frequencyOffset(50).clockOffset(2));
        Spectra spectra = scene.spectra(scene.tuning());
        SymbolTracker tracker = scene.tracker(spectra);
        assertThat(Tps.decode(tracker.tpsBits, 0, false))
                .isEqualTo(Modes.of(scene.link()).signal(scene.link(), 0, 0));
        Drift drift = Drift.measure(spectra, tracker, scene.tuning());
        assertThat(drift.frequency() * Trial.SAMPLE_RATE).isCloseTo(50, within(1.0));
        assertThat(drift.clock() * 1e6).isCloseTo(2, within(0.2));
    }

    @Test
    void itStopsWhereSamplesWereLost() throws IOException {
        Scene scene = Scene.of(channel().cn(10).drop(40 * 2304, 500));
        assertThat(scene.tracker(scene.spectra(scene.tuning())).end).isEqualTo(40);
    }
}
