package org.nucast.lab.sim;

import java.util.random.RandomGenerator;

/** Uniform bits, one to a byte. */
final class RandomBits {
    private RandomBits() {}

    static void fill(byte[] bits, RandomGenerator random) {
        random.nextBytes(bits);
        for (int n = 0; n < bits.length; n++) {
            bits[n] &= 1;
        }
    }

    static int differences(byte[] sent, byte[] received, int from, int count) {
        int differences = 0;
        for (int n = from; n < from + count; n++) {
            differences += sent[n] ^ received[n];
        }
        return differences;
    }
}
