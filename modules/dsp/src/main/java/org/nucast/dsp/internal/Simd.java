package org.nucast.dsp.internal;

import jdk.incubator.vector.ShortVector;
import org.slf4j.LoggerFactory;

/**
 * Decides once whether kernels take their vector path. Every class that names the Vector API is loaded only behind
 * this check, so the plain twins serve where the module is missing.
 */
public final class Simd {
    /** False without the incubator module, outside 128 to 512 bits, or with {@code -Dnucast.vectors=false}. */
    public static final boolean ENABLED = detect();

    private Simd() {}

    private static boolean detect() {
        if (!Boolean.parseBoolean(System.getProperty("nucast.vectors", "true"))) {
            return false;
        }
        try {
            return Width.bits() >= 128 && Width.bits() <= 512;
        } catch (NoClassDefFoundError e) {
            LoggerFactory.getLogger(Simd.class)
                    .warn("Using plain kernels; start Java with --add-modules jdk.incubator.vector for full speed");
            return false;
        }
    }

    private static final class Width {
        static int bits() {
            return ShortVector.SPECIES_PREFERRED.vectorBitSize();
        }
    }
}
