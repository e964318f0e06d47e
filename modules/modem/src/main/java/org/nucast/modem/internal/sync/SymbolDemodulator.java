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
    private final InputLevels levels;
    private final Fft fft;
    private final Planar tone;
    private final Planar wideTone;
    private final Planar mixed;
    private final Planar window;

    public SymbolDemodulator(SampleHistory history, FftSize size) {
        this(history, new InputLevels(), new Planar(size.points()), new Planar(size.points() + 2 * REACH));
    }

    private SymbolDemodulator(SampleHistory history, InputLevels levels, Planar tone, Planar wideTone) {
        this.history = history;
        this.levels = levels;
        this.tone = tone;
        this.wideTone = wideTone;
        fft = new Fft(tone.length());
        mixed = new Planar(wideTone.length());
        window = new Planar(tone.length());
    }

    /** One for another thread, which transforms symbols as this one was prepared to. */
    public SymbolDemodulator twin() {
        return new SymbolDemodulator(history, levels, tone, wideTone);
    }

    /** Sets level and corrections from a run of symbols. Needed again whenever frequency or mirroring change. */
    public void prepare(Tuning tuning, int first, int end) {
        levels.measure(history, tuning, first, end);
        wideTone.fillWithTone(-tuning.frequency(), levels.scale(fft.size()));
        wideTone.copyTo(REACH, tone, 0, tone.length());
    }

    /** The sample at which a symbol's oscillator has the same phase in every symbol. */
    public static long origin(Tuning tuning, int symbol) {
        return Math.round(tuning.windowOf(symbol));
    }

    /** The phase, in radians, by which a symbol is turned only because the oscillator starts afresh. */
    public static double restartPhase(Tuning tuning, int symbol) {
        return Math.TAU * tuning.frequency() * (double) (origin(tuning, symbol) - origin(tuning, 0));
    }

    /** The first symbol that the history still holds. */
    public int firstHeld(Tuning tuning) {
        return (int) Math.ceil((history.start() + REACH + 1 - tuning.start()) / tuning.period());
    }

    /** Where a symbol's window really starts, since only a clock offset is worth resampling for. */
    static double windowOf(Tuning tuning, int symbol) {
        return tuning.clock() == 0 ? (double) origin(tuning, symbol) : tuning.windowOf(symbol);
    }

    /** The samples of a window at any position, with the oscillator starting at the nearest sample. */
    void samplesAt(double position, double clock, Planar out) {
        long origin = Math.round(position);
        PlanarKernel.best().mix(history.samples(), history.index(origin - REACH), levels.correction(), wideTone, mixed);
        for (int n = 0; n < out.length(); n += RUN) {
            double offset = REACH + position - (double) origin + (n + (RUN - 1) / 2.0) * clock;
            int whole = (int) offset;
            PlanarKernel.best()
                    .filter(mixed, n + whole - FractionalDelay.LEAD, FractionalDelay.filter(offset - whole), out, n);
        }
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
        if (tuning.clock() == 0) {
            PlanarKernel.best()
                    .mix(history.samples(), history.index(origin(tuning, symbol)), levels.correction(), tone, window);
        } else {
            samplesAt(tuning.windowOf(symbol), tuning.clock(), window);
        }
    }
}
