package org.nucast.modem.internal.sync;

import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.FftSize;
import org.nucast.modem.internal.conditioning.InputLevels;
import org.nucast.modem.internal.conditioning.SampleHistory;
import org.nucast.modem.internal.ofdm.Tuning;

/**
 * Takes symbols from the samples: corrects the radio's faults, removes the frequency offset, resamples to the
 * transmitter's clock and transforms. The oscillator starts afresh in each symbol, which leaves a common phase.
 */
public final class SymbolDemodulator {
    /** Samples read on either side of an FFT window. */
    public static final int REACH = 32;

    /** Samples that share one fractional delay. At 100 ppm the error is -57 dB. */
    private static final int RUN = 2 * PlanarKernel.GRAIN;

    private final SampleHistory history;
    private final InputLevels levels = new InputLevels();
    private final Fft fft;
    private final Planar tone;
    private final Planar mixed;
    private final Planar window;

    public SymbolDemodulator(SampleHistory history, FftSize size) {
        this.history = history;
        fft = new Fft(size.points());
        tone = new Planar(size.points() + 2 * REACH);
        mixed = new Planar(size.points() + 2 * REACH);
        window = new Planar(size.points());
    }

    /** Sets level and corrections from a run of symbols. Needed again whenever frequency or mirroring change. */
    public void prepare(Tuning tuning, int first, int end) {
        levels.measure(history, tuning, first, end);
        tone.fillWithTone(-tuning.frequency(), levels.scale(fft.size()));
    }

    /** The sample at which a symbol's oscillator has the same phase in every symbol. */
    public static long origin(Tuning tuning, int symbol) {
        return Math.round(tuning.windowOf(symbol));
    }

    /** Whether the history still holds a symbol. */
    public boolean reaches(Tuning tuning, int symbol) {
        return origin(tuning, symbol) - REACH >= history.start();
    }

    /** The symbol's FFT, valid until the next call. */
    public Planar transform(Tuning tuning, int symbol) {
        fillWindow(tuning, symbol);
        fft.forward(window.re(), window.im());
        return window;
    }

    /** The ratio by which the input's power steps within a symbol, or 1. */
    public double step(int symbol) {
        return levels.step(symbol);
    }

    /** The FFT of a symbol with such a step undone. */
    public Planar transformAcrossStep(Tuning tuning, int symbol) {
        fillWindow(tuning, symbol);
        levels.smoothStep(symbol, window);
        fft.forward(window.re(), window.im());
        return window;
    }

    private void fillWindow(Tuning tuning, int symbol) {
        long origin = origin(tuning, symbol);
        if (tuning.clock() == 0) {
            PlanarKernel.best().mix(history.samples(), history.index(origin), levels.correction(), tone, window);
        } else {
            PlanarKernel.best().mix(history.samples(), history.index(origin - REACH), levels.correction(), tone, mixed);
            resample(REACH + tuning.windowOf(symbol) - (double) origin, tuning.clock());
        }
    }

    private void resample(double start, double clock) {
        for (int n = 0; n < window.length(); n += RUN) {
            double offset = start + (n + (RUN - 1) / 2.0) * clock;
            int whole = (int) offset;
            PlanarKernel.best()
                    .filter(mixed, n + whole - FractionalDelay.LEAD, FractionalDelay.filter(offset - whole), window, n);
        }
    }
}
