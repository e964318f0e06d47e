package org.nucast.lab.compare;

import java.util.Arrays;

/** A string of bits of any length, most significant first, read through a small cache of pages. */
abstract class Bits {
    static final int PAGE_WORDS = 2048;
    static final int PAGE_BITS = PAGE_WORDS * Long.SIZE;

    private static final int CACHED_PAGES = 64;

    private final long[][] pages = new long[CACHED_PAGES][PAGE_WORDS];
    private final long[] pageNumbers = new long[CACHED_PAGES];

    Bits() {
        Arrays.fill(pageNumbers, -1);
    }

    abstract long length();

    /** Fills {@code words} with a page that begins before the end; what lies past the end is zero. */
    abstract void load(long page, long[] words);

    /** Where in its file a bit lies. */
    long positionInFile(long position) {
        return position;
    }

    /** The 64 bits from {@code position} on. Those outside the string are zero. */
    final long word(long position) {
        int shift = (int) (position & 63);
        long first = alignedWord(position >> 6);
        return shift == 0 ? first : first << shift | alignedWord((position >> 6) + 1) >>> -shift;
    }

    /** A mask for the first {@code count} bits of a word, or for all if there are more. */
    static long leading(long count) {
        return count >= Long.SIZE ? -1 : ~(-1L >>> count);
    }

    private long alignedWord(long index) {
        if (index < 0 || index * Long.SIZE >= length()) {
            return 0;
        }
        long page = index / PAGE_WORDS;
        int slot = (int) (page % CACHED_PAGES);
        if (pageNumbers[slot] != page) {
            load(page, pages[slot]);
            pageNumbers[slot] = page;
        }
        return pages[slot][(int) (index % PAGE_WORDS)];
    }
}
