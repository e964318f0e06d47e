package org.nucast.modem.internal.signalling;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.internal.ofdm.Carriers;

/**
 * What the TPS should be in the frames around one whose word is known. After a gap it tells how many symbols are gone.
 * Symbols are counted from the start of the present frame.
 *
 * @param age how many frames the present one lies after that of {@code word}; may be negative
 */
public record TpsForecast(Tps word, int age) {
    private static final int SUPERFRAME = Signalling.FRAMES_PER_SUPERFRAME * SYMBOLS_PER_FRAME;

    /** A word that differs from the forecast is believed only if so many of its bits were received as they stand. */
    private static final int CONVINCING = Tps.LENGTH - 3;

    /** The bits before this one stay even when the link changes. */
    private static final int FIRST_OF_THE_LINK = 25;

    // Costs, as negative logarithms of probabilities.
    private static final double WRONG_BIT = 4;
    private static final double UNFORESEEN_BIT = Math.log(2);
    private static final double LONG_GAP = 4;
    private static final double LONGER_BY_A_SYMBOL = 0.01;

    /** One foreseen bit in so many may be wrong, in noise or because the link has changed. */
    private static final int WRONG_AT_MOST_ONE_IN = 7;

    /** A single wrong symbol inverts two bits. */
    private static final int BEYOND_NOISE = 3;

    public TpsForecast after(int frames) {
        return new TpsForecast(word, age + frames);
    }

    /**
     * The present frame's own word, or null. One that was mended or filled in is now and then wrong, and a wrong one
     * could empty a time interleaver, so news needs better evidence than what was expected.
     */
    public @Nullable Tps read(TpsBits bits, boolean noisy) {
        Tps own = Tps.decode(bits, 0, noisy);
        if (own == null) {
            return null;
        }
        boolean[] sent = own.encode();
        boolean expected = true;
        int received = 0;
        for (int symbol = 1; symbol <= Tps.LENGTH; symbol++) {
            expected &= !isForeseen(symbol) || sent[symbol - 1] == expected(symbol);
            received += !bits.isKnown(symbol) ? 0 : bits.get(symbol) == sent[symbol - 1] ? 1 : -Tps.LENGTH;
        }
        return expected || received >= CONVINCING ? own : null;
    }

    /** Whether bits, of which the first is that of symbol {@code at}, cannot be in their right place. */
    public boolean isContradictedBy(TpsBits bits, int at) {
        int wrong = 0;
        for (int n = 0; n < bits.length(); n++) {
            boolean firm = Math.floorMod(at + n, SYMBOLS_PER_FRAME) < FIRST_OF_THE_LINK;
            wrong += firm && bits.isKnown(n) && isForeseen(at + n) && bits.get(n) != expected(at + n) ? 1 : 0;
        }
        return wrong >= BEYOND_NOISE;
    }

    /**
     * The symbol at which a run of bits starts; nothing if they are of another transmission. The pilots have told it but
     * for a multiple of their pattern.
     *
     * @param least the earliest that it can be
     * @param likeliest what it is if no whole pattern was lost
     */
    public OptionalInt place(TpsBits bits, int least, int likeliest) {
        int best = likeliest;
        double lowest = Double.MAX_VALUE;
        boolean fits = false;
        TpsBits forecast = foreseen(least, SUPERFRAME + bits.length());
        for (int at = least; at < least + SUPERFRAME; at += Carriers.PHASES) {
            double cost = at == likeliest ? 0 : LONG_GAP + LONGER_BY_A_SYMBOL * Math.abs(at - likeliest);
            int foreseen = 0;
            int wrong = 0;
            for (int n = 0; n < bits.length(); n++) {
                if (bits.isKnown(n) && forecast.isKnown(at - least + n)) {
                    foreseen++;
                    wrong += bits.get(n) == forecast.get(at - least + n) ? 0 : 1;
                } else if (bits.isKnown(n)) {
                    cost += UNFORESEEN_BIT;
                }
            }
            cost += WRONG_BIT * wrong;
            if (cost < lowest) {
                lowest = cost;
                best = at;
                fits = wrong < BEYOND_NOISE || wrong * WRONG_AT_MOST_ONE_IN <= foreseen;
            }
        }
        return fits ? OptionalInt.of(best) : OptionalInt.empty();
    }

    private TpsBits foreseen(int first, int symbols) {
        TpsBits bits = new TpsBits(symbols);
        for (int n = 0; n < symbols; n++) {
            if (isForeseen(first + n)) {
                bits.set(n, expected(first + n));
            }
        }
        return bits;
    }

    /** Whatever a mode changes from frame to frame must lie in the one field that is left out here. */
    private boolean isForeseen(int symbol) {
        int bit = Math.floorMod(symbol, SYMBOLS_PER_FRAME);
        TpsField unsteady = word.isDvbt() ? TpsField.DVBT_CELL_ID : TpsField.CYCLE_PHASE;
        return bit > 0
                && bit <= Tps.INFORMATION_BITS
                && (bit < unsteady.first || bit >= unsteady.first + unsteady.width);
    }

    private boolean expected(int symbol) {
        return word.after(age + Math.floorDiv(symbol, SYMBOLS_PER_FRAME))
                .bitOf(Math.floorMod(symbol, SYMBOLS_PER_FRAME));
    }
}
