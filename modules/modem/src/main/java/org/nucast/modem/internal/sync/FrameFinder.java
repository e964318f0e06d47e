package org.nucast.modem.internal.sync;

import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.Link;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.Tps;

/** Reads the TPS carriers symbol by symbol until they spell a whole frame's signalling. */
public final class FrameFinder {
    private final SymbolDemodulator demodulator;
    private final Carriers carriers;
    private final Tuning tuning;
    private final boolean[] bits;
    private final Planar previous;
    private final float[] magnitudes;
    private final Planar turns;
    private int next;

    /** A frame's signalling, and the tuning from its start. */
    public record Found(Tps signalling, Tuning tuning) {}

    /** Looks through at most {@code symbols} symbols of {@code tuning}, with the demodulator as it is prepared. */
    public FrameFinder(SymbolDemodulator demodulator, Tuning tuning, int symbols) {
        this.demodulator = demodulator;
        this.tuning = tuning;
        carriers = Carriers.of(tuning.fft());
        bits = new boolean[symbols];
        previous = new Planar(tuning.points());
        turns = new Planar(carriers.continual.length + carriers.tps.length);
        magnitudes = new float[turns.length()];
    }

    /** The position up to which samples are needed for the next step. */
    public long needs() {
        return SymbolDemodulator.origin(tuning, next) + tuning.points() + SymbolDemodulator.REACH;
    }

    public boolean exhausted() {
        return next == bits.length;
    }

    /** Reads one more symbol; if that ends a frame, returns the frame. */
    @Nullable
    public Found step() {
        Planar now = demodulator.transform(tuning, next);
        bits[next++] = inverted(now);
        now.copyTo(0, previous, 0, now.length());
        Tps word = next > Tps.LENGTH ? Tps.decode(bits, next - Tps.LENGTH) : null;
        return word == null ? null : new Found(word, tuning.from(next - Link.SYMBOLS_PER_FRAME));
    }

    /** Whether the TPS carriers have turned against the continual pilots since the symbol before. */
    private boolean inverted(Planar now) {
        int pilots = carriers.continual.length;
        for (int n = 0; n < turns.length(); n++) {
            int bin = carriers.bin(n < pilots ? carriers.continual[n] : carriers.tps[n - pilots]);
            turns.re()[n] = now.re()[bin] * previous.re()[bin] + now.im()[bin] * previous.im()[bin];
            turns.im()[n] = now.im()[bin] * previous.re()[bin] - now.re()[bin] * previous.im()[bin];
            magnitudes[n] = (float) Math.sqrt(turns.power(n));
        }
        // Limiting keeps an interferer on one carrier from outvoting the rest.
        float limit = 2 * Statistics.quantile(magnitudes, 0, magnitudes.length, 0.5);
        double[] re = new double[2];
        double[] im = new double[2];
        for (int n = 0; n < turns.length(); n++) {
            double scale = 1 / Math.max(Math.sqrt(turns.power(n)), limit);
            re[n < pilots ? 0 : 1] += turns.re()[n] * scale;
            im[n < pilots ? 0 : 1] += turns.im()[n] * scale;
        }
        return re[0] * re[1] + im[0] * im[1] < 0;
    }
}
