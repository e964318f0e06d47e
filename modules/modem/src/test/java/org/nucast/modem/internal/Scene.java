package org.nucast.modem.internal;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.io.IOException;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Transmitter;
import org.nucast.modem.Trial;
import org.nucast.modem.internal.conditioning.SampleHistory;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.sync.GuardDetector;
import org.nucast.modem.internal.sync.SymbolDemodulator;
import org.nucast.modem.internal.sync.SymbolTracker;

/** A transmission as a stage of the front end meets it: in a sample history, with its true tuning known. */
public record Scene(SampleHistory history, Link link) {
    /** QPSK, so that a cell's error needs no knowledge of the data. */
    public static Link link(FftSize fft, Guard guard) {
        return Trial.link("qpsk", "1/2").fft(fft).guard(guard).build();
    }

    public static Scene of(Link link, ChannelSettings.Builder channel, int frames) throws IOException {
        SampleHistory history = new SampleHistory();
        try (Transmitter transmitter = new Transmitter(link, new Channel(channel.build(), history::append))) {
            new Trial().sendUntil(transmitter, frames);
        }
        history.appendSilence(GuardDetector.SPAN);
        return new Scene(history, link);
    }

    public static Scene of(ChannelSettings.Builder channel) throws IOException {
        return of(link(FftSize.K2, Guard.G1_8), channel, 2);
    }

    /** With the window in the middle of the guard, if the channel has no delay and no offsets. */
    public Tuning tuning() {
        return new Tuning(link.fft(), link.guard(), false, link.guard().samples(link.fft()) / 2.0, 0, 0);
    }

    /** Follows the pilots of the first frame. */
    public SymbolTracker tracker(Spectra spectra) {
        SymbolTracker tracker = new SymbolTracker(spectra);
        tracker.track(tuning(), 0, 0, SYMBOLS_PER_FRAME);
        return tracker;
    }

    /** The carriers of the first frame. */
    public Spectra spectra(Tuning tuning) {
        Spectra spectra = new Spectra(Carriers.of(link.fft()));
        SymbolDemodulator demodulator = new SymbolDemodulator(history, link.fft());
        demodulator.prepare(tuning, 0, SYMBOLS_PER_FRAME);
        for (int symbol = 0; symbol < SYMBOLS_PER_FRAME; symbol++) {
            spectra.store(symbol, demodulator.transform(tuning, symbol));
        }
        return spectra;
    }
}
