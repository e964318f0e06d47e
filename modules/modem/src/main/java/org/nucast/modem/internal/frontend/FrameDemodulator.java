package org.nucast.modem.internal.frontend;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.dsp.Decibels;
import org.nucast.modem.FftSize;
import org.nucast.modem.FrameView;
import org.nucast.modem.internal.channel.ChannelEstimator;
import org.nucast.modem.internal.conditioning.SampleHistory;
import org.nucast.modem.internal.detection.Equaliser;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.sync.CarrierFinder;
import org.nucast.modem.internal.sync.Drift;
import org.nucast.modem.internal.sync.SymbolDemodulator;
import org.nucast.modem.internal.sync.SymbolTracker;

/** The chain from samples to cells for one FFT size, a frame at a time. A frame needs nothing of its neighbours. */
final class FrameDemodulator {
    final SymbolDemodulator symbols;
    final CarrierFinder carrierFinder;
    final SymbolTracker tracker;
    final ChannelEstimator channel;
    private final Equaliser equaliser;

    private final Spectra spectra;

    FrameDemodulator(SampleHistory history, FftSize fft) {
        Carriers carriers = Carriers.of(fft);
        symbols = new SymbolDemodulator(history, fft);
        carrierFinder = new CarrierFinder(symbols, carriers);
        spectra = new Spectra(carriers);
        tracker = new SymbolTracker(spectra);
        channel = new ChannelEstimator(spectra, tracker);
        equaliser = new Equaliser(carriers);
    }

    /**
     * Transforms and surveys the symbols from {@code first} up to {@code end}.
     *
     * @param backwards whether it is the last symbol that is known to belong to the signal, rather than the first
     * @return whether enough of them hold the signal
     */
    boolean survey(Tuning tuning, int first, int end, boolean backwards) {
        if (first >= end) {
            return false;
        }
        symbols.prepare(tuning, first, end);
        for (int symbol = first; symbol < end; symbol++) {
            spectra.store(symbol, symbols.transform(tuning, symbol));
        }
        undoGainSteps(tuning, first, end);
        tracker.track(first, end, backwards);
        if (tracker.symbols() == 0) {
            return false;
        }
        channel.survey(tuning);
        return true;
    }

    /** Unscrambled data can change the power too, as at the start of gr-dtv's signal; only a gain moves the pilots. */
    private void undoGainSteps(Tuning tuning, int first, int end) {
        for (int symbol = first + 1; symbol < end - 1; symbol++) {
            double step = symbols.step(symbol);
            if (step != 1
                    && Math.log(spectra.pilotPower(symbol + 1) / spectra.pilotPower(symbol - 1)) / Math.log(step)
                            > 0.6) {
                spectra.store(symbol, symbols.transformAcrossStep(tuning, symbol));
            }
        }
    }

    Drift drift(Tuning tuning) {
        return Drift.measure(spectra, tracker, tuning);
    }

    /** The surveyed frame's own signalling, if it was received. */
    @Nullable
    Tps tps() {
        return tracker.signalling();
    }

    /** Fills a frame with the surveyed symbols' cells. */
    FrameView equalise(Frame frame, boolean scrambled) {
        frame.firstSymbol = tracker.first;
        frame.endSymbol = tracker.end;
        for (float[] part : List.of(frame.cells.i(), frame.cells.q(), frame.cells.weight())) {
            Arrays.fill(part, 0, frame.firstCell(), 0);
            Arrays.fill(part, frame.endCell(), part.length, 0);
        }
        channel.estimate(scrambled);
        double variance = 0;
        for (int symbol = tracker.first; symbol < tracker.end; symbol++) {
            variance += equaliser.equalise(symbol, spectra.symbols[symbol], channel.at(symbol), frame.cells);
        }
        double merDb = -Decibels.of(variance / tracker.symbols());
        return new View(frame.cells, frame.firstCell(), frame.endCell(), merDb, channel);
    }

    private record View(Cells cells, int firstCell, int endCell, double merDb, ChannelEstimator source)
            implements FrameView {
        @Override
        public float[] channelPower() {
            return source.channelPower();
        }

        @Override
        public float[] carrierSnr() {
            return source.carrierSnr();
        }

        @Override
        public ImpulseResponse impulseResponse() {
            return source.profile.view();
        }
    }
}
