package org.nucast.modem.internal.ofdm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.nucast.modem.FftSize;

/** What each carrier of a symbol holds: EN 300 744 clauses 4.3.4.2 and 4.5. Immutable by convention. */
public final class Carriers {
    /** A pilot's amplitude, relative to the RMS of data cells. */
    public static final float BOOST = 4f / 3;

    /** The scattered pilots repeat after this many symbols, and with them the whole layout. */
    public static final int PHASES = 4;

    /** Every pilot stands on a multiple of this; those carriers are the pilot grid. */
    public static final int GRID = 3;

    /** Tables 7 and 8 for 2K. In 8K both repeat every 1704 carriers. */
    private static final int[] CONTINUAL = {
        0, 48, 54, 87, 141, 156, 192, 201, 255, 279, 282, 333, 432, 450, 483, 525, 531, 618, 636, 714, 759, 765, 780,
        804, 873, 888, 918, 939, 942, 969, 984, 1050, 1101, 1107, 1110, 1137, 1140, 1146, 1206, 1269, 1323, 1377, 1491,
        1683
    };

    private static final int[] TPS = {
        34, 50, 209, 346, 413, 569, 595, 688, 790, 901, 1073, 1219, 1262, 1286, 1469, 1594, 1687
    };

    private static final int PERIOD = 1704;
    private static final Map<FftSize, Carriers> KNOWN = new ConcurrentHashMap<>();

    public final FftSize fft;
    public final int count;
    public final int centre;
    public final int gridCount;
    public final int[] continual;
    public final int[] tps;
    /** The reference sequence of clause 4.5.2, as ±1. */
    public final float[] sign;
    /** For each phase: the continual pilots, then all scattered ones, even those that are continual too. */
    public final int[][] pilots = new int[PHASES][];
    /** For each phase: the carrier of each data cell, symbol interleaver included. */
    public final int[][] data = new int[PHASES][];

    /** For each phase: the data cells from the lowest carrier to the highest. Each two are one of Alamouti's pairs. */
    public final int[][] neighbours = new int[PHASES][];

    public static Carriers of(FftSize fft) {
        return KNOWN.computeIfAbsent(fft, Carriers::new);
    }

    private Carriers(FftSize fft) {
        this.fft = fft;
        count = fft.carriers();
        centre = count / 2;
        gridCount = count / GRID + 1;
        continual = repeated(CONTINUAL);
        tps = repeated(TPS);
        sign = new float[count];
        int register = 0x7FF;
        for (int k = 0; k < count; k++) {
            sign[k] = 1 - 2 * (register & 1);
            register = register >> 1 | ((register ^ register >> 2) & 1) << 10;
        }
        int[] permutation = symbolPermutation(fft);
        for (int phase = 0; phase < PHASES; phase++) {
            int scattered = Math.ceilDiv(gridCount - phase, PHASES);
            pilots[phase] = Arrays.copyOf(continual, continual.length + scattered);
            for (int n = 0; n < scattered; n++) {
                pilots[phase][continual.length + n] = GRID * (phase + PHASES * n);
            }
            int[] free = free(pilots[phase]);
            data[phase] = new int[free.length];
            neighbours[phase] = new int[free.length];
            for (int q = 0; q < free.length; q++) {
                int cell = phase % 2 == 0 ? q : permutation[q];
                int place = phase % 2 == 0 ? permutation[q] : q;
                data[phase][cell] = free[place];
                neighbours[phase][place] = cell;
            }
        }
    }

    private int[] repeated(int[] table) {
        int[] all = new int[table.length * (count / PERIOD) + (table[0] == 0 ? 1 : 0)];
        for (int n = 0; n < all.length; n++) {
            all[n] = table[n % table.length] + n / table.length * PERIOD;
        }
        return all;
    }

    private int[] free(int[] pilotCarriers) {
        BitSet free = new BitSet();
        free.set(0, count);
        for (int[] taken : List.of(pilotCarriers, tps)) {
            for (int k : taken) {
                free.clear(k);
            }
        }
        return free.stream().toArray();
    }

    /** H(q) of the symbol interleaver. */
    private static int[] symbolPermutation(FftSize fft) {
        boolean small = fft == FftSize.K2;
        int[] wiring =
                small ? new int[] {4, 3, 9, 6, 2, 8, 1, 5, 7, 0} : new int[] {7, 1, 4, 2, 9, 6, 8, 10, 0, 3, 11, 5};
        int taps = small ? 0b1001 : 0b1010011;
        int[] permutation = new int[fft.dataCells()];
        int register = 0;
        for (int i = 0, q = 0; q < permutation.length; i++) {
            register = i == 2 ? 1 : register >> 1 | (Integer.bitCount(register & taps) & 1) << wiring.length - 1;
            int address = i % 2 << wiring.length;
            for (int bit = 0; bit < wiring.length; bit++) {
                address |= (register >> bit & 1) << wiring[bit];
            }
            if (address < permutation.length) {
                permutation[q++] = address;
            }
        }
        return permutation;
    }

    /**
     * What the second of two antennas multiplies the nth pilot of the grid by, and the nth TPS carrier. Half of them then
     * show the sum of the two paths and half the difference, so that no two paths cancel them all.
     */
    public static int ofSecondAntenna(int n) {
        return 1 - 2 * (n & 1);
    }

    /** Where the nth carrier of the grid lies among the {@link #pilots} of its phase. */
    public int scatteredPlace(int n) {
        return continual.length + n / PHASES;
    }

    /** Where a carrier lies in the FFT. */
    public int bin(int carrier) {
        return carrier - centre & fft.points() - 1;
    }
}
