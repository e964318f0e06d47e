package org.nucast.constellation;

/** Demaps a run of cells by looking them up in an {@link LlrTable}; {@link VectorLookupKernel} is its twin. */
class LookupKernel {
    /** The most cells in one call. */
    static final int RUN = 512;

    // A place is the quadrant, then the page, then the index of the entry within the page.
    static final int PAGE_AT = 2;
    static final int ENTRY_AT = PAGE_AT + Integer.numberOfTrailingZeros(LlrTable.PAGES);

    final LlrTable table;
    final Cells run = new Cells(RUN);
    final int[] places = new int[RUN];
    /** The entries in quarters, a run each. */
    final short[] pairs = new short[Long.BYTES / 2 * RUN];

    final short[] llrs = new short[RUN];

    private final DemapKernel filler;
    private long filledPages;

    LookupKernel(LlrTable table, DemapKernel filler) {
        this.table = table;
        this.filler = filler;
    }

    final void demap(Cells cells, int from, int count, short[][] planes, int to) {
        cells.copyTo(from, run, 0, count);
        locate(count);
        long read = fetch(count);
        if ((read & ~filledPages) != 0) {
            filledPages = table.fill(read, filler);
            fetch(count);
        }
        for (int bit = 0; bit < filler.search.leafBits.length + 2; bit++) {
            unpack(bit, count);
            System.arraycopy(llrs, 0, planes[bit], to, count);
        }
    }

    void locate(int count) {
        for (int n = 0; n < count; n++) {
            int level = Math.clamp(
                    Float.floatToRawIntBits(run.weight()[n]) >> LlrTable.PAGE_SHIFT, table.lightest, table.heaviest);
            float density = table.density(LlrTable.weightOf(level));
            int entry = line(run.i()[n], density) * table.side + line(run.q()[n], density);
            int quadrant = Float.floatToRawIntBits(run.i()[n]) >>> 31 | Float.floatToRawIntBits(run.q()[n]) >>> 31 << 1;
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
            pairs[n] = (short) entry;
            pairs[n + RUN] = (short) (entry >> 16);
            pairs[n + 2 * RUN] = (short) (entry >> 32);
            pairs[n + 3 * RUN] = (short) (entry >> 48);
        }
        return read;
    }

    void unpack(int bit, int count) {
        for (int n = 0; n < count; n++) {
            int complement = (byte) (pairs[bit / 2 * RUN + n] >> bit % 2 * Byte.SIZE);
            llrs[n] = (short) (complement - (complement >> 31));
        }
    }
}
