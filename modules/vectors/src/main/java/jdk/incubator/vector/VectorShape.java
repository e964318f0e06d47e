package jdk.incubator.vector;

import jdk.internal.vm.vector.VectorSupport;

/** The width of a vector. */
public final class VectorShape {
    /** The widest at which the compiler has vectors of every type. */
    static final int PREFERRED_BITS = preferredBits();

    final int bits;

    private VectorShape(int bits) {
        this.bits = bits;
    }

    public static VectorShape forBitSize(int bits) {
        return new VectorShape(bits);
    }

    private static int preferredBits() {
        int bits = Integer.MAX_VALUE;
        for (LaneType type : LaneType.values()) {
            bits = Math.min(bits, VectorSupport.getMaxLaneCount(type.primitive) * type.bits);
        }
        return Math.max(bits, Long.SIZE);
    }
}
