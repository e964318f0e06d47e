package org.nucast.dsp.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.ShortVector;
import org.slf4j.LoggerFactory;

/**
 * Decides once whether kernels take their vector path. Every class that names the Vector API is loaded only behind
 * this check, so the plain twins serve where the module is missing.
 */
public final class Simd {
    /** False without the incubator module or AVX, outside 128 to 512 bits, or with {@code -Dnucast.vectors=false}. */
    public static final boolean ENABLED = detect();

    /**
     * Bytes to leave unused at the start of an array that is read in whole vectors. Where objects start on a cache line, as
     * the launcher has them, the rest then does too; a vector that lies across two lines takes two accesses.
     */
    public static final int PADDING = 48;

    private Simd() {}

    /** For shuffles: each lane's own number, then that of its partner at a distance of 1, 2 and so on. */
    public static int[] partners(int lanes) {
        int[] partners = new int[lanes * lanes];
        for (int n = 0; n < partners.length; n++) {
            partners[n] = n % lanes ^ n / lanes;
        }
        return partners;
    }

    /** The same for vectors of floats, which take their lane numbers as floats. */
    public static float[] floatPartners(int lanes) {
        int[] partners = partners(lanes);
        float[] floats = new float[partners.length];
        for (int n = 0; n < floats.length; n++) {
            floats[n] = partners[n];
        }
        return floats;
    }

    private static boolean detect() {
        if (!Boolean.parseBoolean(System.getProperty("nucast.vectors", "true"))) {
            return false;
        }
        try {
            return Width.bits() == 128 ? !lacksAvx() : Width.bits() > 128 && Width.bits() <= 512;
        } catch (NoClassDefFoundError e) {
            LoggerFactory.getLogger(Simd.class)
                    .warn("Using plain kernels; start Java with --add-modules jdk.incubator.vector for full speed");
            return false;
        }
    }

    /** On such an x86, Java emulates saturating sums and more, which is far slower than plain code. */
    private static boolean lacksAvx() {
        try {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseAVX")
                    .getValue()
                    .equals("0");
        } catch (IllegalArgumentException | NoClassDefFoundError e) {
            return false; // Another kind of processor, or a Java that does not say.
        }
    }

    private static final class Width {
        static int bits() {
            return ShortVector.SPECIES_PREFERRED.vectorBitSize();
        }
    }
}
