package org.nucast.modem.internal.sync;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.conditioning.SampleHistory;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Tuning;

/**
 * Finds a signal of known format again, within a few symbols: timing and the frequency's fraction from the guard, whole
 * carriers from the continual pilots, and the place in the pilots' pattern from their power.
 */
public final class RunFinder {
    public static final int SYMBOLS = 8;

    /** Whole carriers by which the frequency may have jumped. Beyond that a new search finds it. */
    private static final int REACH = 2;

    /** The guard tells the frequency no better than this, in carriers, so within it the old one stands. */
    private static final double SAME_FREQUENCY = 0.03;

    /** Pairs of symbols count as coherent from this significance, which is exponential with mean 1 on noise. */
    private static final double BEYOND_CHANCE = 5;

    /** They must also have this share of the best pair's, and so many must follow each other. */
    private static final double LIKE_THE_BEST = 0.4;

    private static final int LEAST_PAIRS = 4;

    /**
     * Symbols that follow each other with no break.
     *
     * @param tuning its symbol 0 starts a pattern of the pilots
     * @param anchor a symbol that surely belongs to the run
     */
    public record Run(Tuning tuning, int anchor) {
        /** The number that its symbol 0 has under an earlier tuning, if no whole pattern of the pilots was lost. */
        public int likeliestStart(Tuning earlier) {
            // Samples go missing far more often than they are added, but echoes move the window either way.
            double elapsed = (tuning.start() - earlier.start()) / earlier.period();
            return Carriers.PHASES * (int) Math.ceil((elapsed - 0.5) / Carriers.PHASES);
        }
    }

    private final SampleHistory history;
    private final GuardDetector detector;
    private final SymbolDemodulator demodulator;
    private final Carriers carriers;

    private final Planar[] bins;

    /** Each bin counts in proportion to its own power, so that no interferer outvotes the rest. */
    private final float[] power;

    public RunFinder(SampleHistory history, GuardDetector detector, SymbolDemodulator demodulator, Carriers carriers) {
        this.history = history;
        this.detector = detector;
        this.demodulator = demodulator;
        this.carriers = carriers;
        bins = Planar.rows(SYMBOLS, carriers.fft.points());
        power = new float[carriers.fft.points()];
    }

    /** The position up to which samples are needed to look from {@code position} on. */
    public static long needs(Tuning like, long position) {
        return position + (long) ((SYMBOLS + 2) * like.period());
    }

    /** How far on to look after finding nothing. */
    public static int hop(Tuning like) {
        return (int) ((SYMBOLS - LEAST_PAIRS - 1) * like.period());
    }

    /** Looks at the symbols from a position on, for a signal that is tuned much like one before it. */
    public @Nullable Run find(Tuning like, long position) {
        Tuning coarse = detector.detect(history, position, like.fft(), like.guard(), SYMBOLS);
        if (coarse == null) {
            return null;
        }
        int points = like.points();
        double jump =
                Math.IEEEremainder(((like.mirrored() ? -1 : 1) * coarse.frequency() - like.frequency()) * points, 1);
        double start = coarse.start() - Math.rint(like.clock() * like.period() * SYMBOLS / 2);
        transform(like.with(start, like.frequency() + jump / points, like.clock()));
        int shift = likeliestShift();
        int anchor = anchor(shift);
        if (anchor < 0) {
            return null;
        }
        double frequency = like.frequency() + (Math.abs(jump + shift) < SAME_FREQUENCY ? 0 : (jump + shift) / points);
        int phase = likeliestPhase(shift);
        return new Run(like.with(start, frequency, like.clock()).from(-phase), anchor + phase);
    }

    private void transform(Tuning tuning) {
        demodulator.prepare(tuning, 0, SYMBOLS);
        Arrays.fill(power, Float.MIN_NORMAL);
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            demodulator.transform(tuning, symbol).copyTo(0, bins[symbol], 0, power.length);
            PlanarKernel.best().addPower(bins[symbol], 1, power);
        }
    }

    private int likeliestShift() {
        int best = 0;
        double most = 0;
        for (int shift = -REACH; shift <= REACH; shift++) {
            double sum = DoubleStream.of(pairs(shift)).sum();
            if (sum > most) {
                most = sum;
                best = shift;
            }
        }
        return best;
    }

    /** How significant the likeness of the continual pilots is between each symbol and the next. */
    private double[] pairs(int shift) {
        int count = carriers.continual.length;
        Planar[] pilots = Planar.rows(SYMBOLS, count);
        for (int n = 0; n < count; n++) {
            int bin = bin(carriers.continual[n], shift);
            float scale = (float) (1 / Math.sqrt(power[bin]));
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                pilots[symbol].re()[n] = scale * bins[symbol].re()[bin];
                pilots[symbol].im()[n] = scale * bins[symbol].im()[bin];
            }
        }
        double[] pairs = new double[SYMBOLS - 1];
        Arrays.setAll(pairs, pair -> count * PilotMatch.coherence(pilots[pair], pilots[pair + 1], count));
        return pairs;
    }

    /** The second symbol of the first few that are coherent, as the first may be cut; -1 if there are none. */
    private int anchor(int shift) {
        double[] pairs = pairs(shift);
        double least = Math.max(
                BEYOND_CHANCE, LIKE_THE_BEST * DoubleStream.of(pairs).max().orElseThrow());
        for (int pair = 0, inARow = 0; pair < pairs.length; pair++) {
            inARow = pairs[pair] > least ? inARow + 1 : 0;
            if (inARow == LEAST_PAIRS) {
                return pair - LEAST_PAIRS + 2;
            }
        }
        return -1;
    }

    /** The first symbol's. Every guess covers each carrier equally often, so the channel favours none. */
    private int likeliestPhase(int shift) {
        double[] loudness = new double[Carriers.PHASES];
        for (int n = 0; n < carriers.gridCount; n++) {
            int bin = bin(Carriers.GRID * n, shift);
            // Two antennas may cancel on one carrier of the grid, but then they add up on the next.
            float both = power[bin] + power[bin(Carriers.GRID * (n ^ 1), shift)];
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                loudness[Math.floorMod(n - symbol, Carriers.PHASES)] += bins[symbol].power(bin) / both;
            }
        }
        int best = 0;
        for (int phase = 1; phase < Carriers.PHASES; phase++) {
            best = loudness[phase] > loudness[best] ? phase : best;
        }
        return best;
    }

    private int bin(int carrier, int shift) {
        return carriers.bin(carrier + shift);
    }
}
