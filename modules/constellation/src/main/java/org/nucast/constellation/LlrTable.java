package org.nucast.constellation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact soft bits of a 2D set on a grid over its first quadrant, with a page for each of four weights to the
 * octave. Pages are worked out when first needed, and shared by all threads that demap the set.
 *
 * <p>An entry holds label bit b in byte b, in ones' complement, so that inverting a byte mirrors the cell.
 */
final class LlrTable {
    /** A weight's page is counted by its exponent and two leading bits. */
    static final int PAGE_SHIFT = 21;

    static final int PAGES = Long.SIZE;

    /** The grid reaches this many deviations of the complex noise past the outermost point. */
    private static final float MARGIN = 2;

    /** Enough for an adaptive link to find its latest sets again. */
    private static final int KEPT = 8;

    private static final Deque<LlrTable> RECENT = new ArrayDeque<>();

    /** Grid points along each axis. */
    final int side;
    /** The weight of page 0, which is all erasures, and that of the last, as shifted float bits. */
    final int lightest;

    final int heaviest;
    /** The grid's spacing is {@code baseStep + noiseStep / sqrt(weight)}. */
    final float baseStep;

    final float noiseStep;
    /** Those not worked out yet are page 0. */
    final long[][] pages = new long[PAGES][];
    /** What to invert in an entry, by quadrant: 1 for a negative I, plus 2 for a negative Q. */
    final long[] mirrors;

    private final Constellation set;
    private long filledPages = 1;

    /** The set's table, or null unless it is searched in 2D, has quadrant symmetry, and its bits fit an entry. */
    static @Nullable LlrTable of(Constellation set, Search search) {
        if (search.axes != Search.Axes.BOTH
                || search.leafBits.length + 2 != set.bitsPerCell()
                || set.bitsPerCell() > Long.BYTES) {
            return null;
        }
        synchronized (RECENT) {
            LlrTable table = RECENT.stream()
                    .filter(kept -> kept.set.sameAs(set))
                    .findFirst()
                    .orElseGet(() -> new LlrTable(set, search));
            RECENT.remove(table);
            RECENT.addFirst(table);
            if (RECENT.size() > KEPT) {
                RECENT.removeLast();
            }
            return table;
        }
    }

    private LlrTable(Constellation set, Search search) {
        this.set = set;
        side = (int) (10 * Math.sqrt(set.size()));
        heaviest = Float.floatToRawIntBits(DemapKernel.WEIGHT_PER_POINT * set.size()) >> PAGE_SHIFT;
        lightest = heaviest - (PAGES - 1);
        double outermost = IntStream.range(0, set.size())
                .mapToDouble(n -> Math.max(set.i(n), set.q(n)))
                .max()
                .orElseThrow();
        baseStep = (float) outermost / side;
        noiseStep = MARGIN / side;
        Arrays.fill(pages, new long[side * side]);
        long inX = 0xFFL << Byte.SIZE * search.mirrorX.bit();
        long inY = 0xFFL << Byte.SIZE * search.mirrorY.bit();
        mirrors = new long[] {0, inX, inY, inX | inY};
    }

    /** The middle of the weights that have these shifted float bits. */
    static float weightOf(int shiftedBits) {
        return Float.intBitsToFloat(shiftedBits << PAGE_SHIFT | 1 << PAGE_SHIFT - 1);
    }

    /** Grid points to one unit of amplitude. */
    float density(float weight) {
        float root = (float) Math.sqrt(weight);
        return root / (root * baseStep + noiseStep);
    }

    /** Works out those of a set of pages that no thread has needed yet; returns the set of all that are there. */
    synchronized long fill(long wanted, DemapKernel kernel) {
        for (int page = 0; page < PAGES; page++) {
            if (((wanted & ~filledPages) >> page & 1) != 0) {
                pages[page] = workOut(weightOf(lightest + page), kernel);
            }
        }
        filledPages |= wanted;
        return filledPages;
    }

    private long[] workOut(float weight, DemapKernel kernel) {
        long[] entries = new long[side * side];
        Cells run = new Cells(Demapper.RUN);
        short[][] planes = new short[kernel.search.leafBits.length + 2][Demapper.RUN];
        float step = 1 / density(weight);
        Arrays.fill(run.weight(), weight);
        for (int first = 0; first < entries.length; first += Demapper.RUN) {
            int count = Math.min(Demapper.RUN, entries.length - first);
            for (int n = 0; n < count; n++) {
                int row = (first + n) / side;
                run.i()[n] = (row + 0.5f) * step;
                run.q()[n] = ((first + n) % side + 0.5f) * step;
            }
            kernel.load(run, run.weight(), 0, count);
            kernel.demap(Demapping.EXACT, count, planes, 0);
            pack(planes, count, entries, first);
        }
        return entries;
    }

    private static void pack(short[][] planes, int count, long[] entries, int at) {
        for (int bit = 0; bit < planes.length; bit++) {
            for (int n = 0; n < count; n++) {
                int llr = planes[bit][n];
                entries[at + n] |= (llr + (llr >> 31) & 0xFFL) << Byte.SIZE * bit;
            }
        }
    }
}
