package org.nucast.lab.compare;

import java.util.OptionalLong;

/**
 * The cross-correlation of a short probe with a long string of bits. For bits as ±1 it is the probe's length less twice
 * the Hamming distance, so XOR and a population count give 64 terms at once, which is faster than an FFT.
 */
final class Correlator {
    static final int PROBE_BITS = 512;

    private static final int PROBE_WORDS = PROBE_BITS / Long.SIZE;

    /** Of 128 bits, more than this differ at all but one wrong lag in 4000, and at few right ones up to BER 0.25. */
    private static final int HOPELESS = 44;

    private Correlator() {}

    /** The first position from {@code from} up to {@code to} at which the correlation peaks, if any stands out. */
    static OptionalLong peak(Bits probed, long probeAt, Bits searched, long from, long to) {
        long[] probe = new long[PROBE_WORDS];
        long[] window = new long[PROBE_WORDS + 1];
        for (int n = 0; n < PROBE_WORDS; n++) {
            probe[n] = probed.word(probeAt + (long) n * Long.SIZE);
            window[n + 1] = searched.word(from + (long) n * Long.SIZE);
        }
        int nearest = PROBE_BITS / 2;
        long peak = -1;
        for (long base = from; base < Math.min(to, searched.length()) && nearest > 0; base += Long.SIZE) {
            System.arraycopy(window, 1, window, 0, PROBE_WORDS);
            window[PROBE_WORDS] = searched.word(base + PROBE_BITS);
            for (int shift = 0; shift < Long.SIZE; shift++) {
                int distance = distance(probe, window, 0, shift) + distance(probe, window, 1, shift);
                if (distance > HOPELESS) {
                    continue;
                }
                for (int n = 2; n < PROBE_WORDS && distance < nearest; n++) {
                    distance += distance(probe, window, n, shift);
                }
                if (distance < nearest) {
                    nearest = distance;
                    peak = base + shift;
                }
            }
        }
        return peak < 0 ? OptionalLong.empty() : OptionalLong.of(peak);
    }

    private static int distance(long[] probe, long[] window, int word, int shift) {
        return Long.bitCount(probe[word] ^ shifted(window[word], window[word + 1], shift));
    }

    /** The 64 bits that begin {@code shift} bits into a pair of words. */
    static long shifted(long first, long second, int shift) {
        return first << shift | second >>> 1 >>> 63 - shift;
    }
}
