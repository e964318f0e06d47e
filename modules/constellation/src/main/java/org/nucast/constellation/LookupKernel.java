package org.nucast.constellation;

/** Demaps a run of cells by looking them up in an {@link LlrTable}; {@link VectorLookupKernel} is its twin. */
class LookupKernel {
    /** The most cells in one call. */
    static final int RUN = 512;

    // A place is the quadrant, then the page, then the index of the entry within the page.
    static final int PAGE_AT = 2;
    static final int ENTRY_AT = PAGE_AT + Integer.numberOfTrailingZeros(LlrTable.PAGES);

    final LlrTable table;

    final int[] places = new int[RUN];
    /** The lower halves of the entries, and then the upper ones. */
    final int[] halves = new int[2 * RUN];

    private final DemapKernel filler;
    private long filledPages;

    LookupKernel(LlrTable table, DemapKernel filler) {
        this.table = table;
        this.filler = filler;
    }

    final void demap(Cells cells, int from, int count, short[][] planes, int to) {
        locate(cells, from, count);
        long read = fetch(count);
        if ((read & ~filledPages) != 0) {
            filledPages = table.fill(read, filler);
            fetch(count);
        }
        for (int bit = 0; bit < filler.search.leafBits.length + 2; bit++) {
            unpack(bit, count, planes[bit], to);
        }
    }

    void locate(Cells cells, int from, int count) {
        for (int n = 0; n < count; n++) {
            int level = Math.clamp(
                    Float.floatToRawIntBits(cells.weight()[from + n]) >> LlrTable.PAGE_SHIFT,
                    table.lightest,
                    table.heaviest);
            float density = table.density(LlrTable.weightOf(level));
            int entry = line(cells.i()[from + n], density) * table.side + line(cells.q()[from + n], density);
            int quadrant = Float.floatToRawIntBits(cells.i()[from + n]) >>> 31
                    | Float.floatToRawIntBits(cells.q()[from + n]) >>> 31 << 1;
            places[n] = entry << ENTRY_AT | level - table.lightest << PAGE_AT | quadrant;
        }
    }

    private int line(float coordinate, float density) {
        int rounded = Float.floatToRawIntBits(Math.abs(coordinate) * density - 0.5f + GrayQamKernel.ROUNDER);
        return Math.min(rounded - GrayQamKernel.ROUNDED_ZERO, table.side - 1);
    }

    /** Each cell may need another page, so both twins use this loop. Returns the set of pages that it read. */
    private long fetch(int count) {
        long[][] pages = table.pages;
        long[] mirrors = table.mirrors;
        long read = 0;
        for (int n = 0; n < count; n++) {
            int place = places[n];
            int page = place >> PAGE_AT & LlrTable.PAGES - 1;
            long entry = pages[page][place >> ENTRY_AT] ^ mirrors[place & 3];
            read |= 1L << page;
            halves[n] = (int) entry;
            halves[n + RUN] = (int) (entry >> Integer.SIZE);
        }
        return read;
    }

    void unpack(int bit, int count, short[] plane, int to) {
        for (int n = 0; n < count; n++) {
            int complement = (byte) (halves[bit / Integer.BYTES * RUN + n] >> bit % Integer.BYTES * Byte.SIZE);
            plane[to + n] = (short) (complement - (complement >> 31));
        }
    }
}
