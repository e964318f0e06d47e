package org.nucast.fec.internal;

/** The SplitMix64 sequence of Steele, Lea and Flood. The waveform depends on it, so it is not left to the JDK. */
public final class SplitMix {
    private long index;

    /** A generator that starts at a word of the sequence. */
    public SplitMix(long firstIndex) {
        index = firstIndex;
    }

    public static long word(long index) {
        long z = (index + 1) * 0x9E3779B97F4A7C15L;
        z = (z ^ z >>> 30) * 0xBF58476D1CE4E5B9L;
        z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
        return z ^ z >>> 31;
    }

    /** The next word's upper half, modulo {@code bound}. */
    public int next(int bound) {
        return (int) ((word(index++) >>> 32) % bound);
    }
}
