package jdk.incubator.vector;

import java.lang.reflect.Array;
import jdk.internal.misc.Unsafe;

/** What a lane holds. Outside its array a lane is a long: an integer with its sign extended, or the bits of a real. */
enum LaneType {
    BYTE(byte.class, Byte.SIZE),
    SHORT(short.class, Short.SIZE),
    INT(int.class, Integer.SIZE),
    LONG(long.class, Long.SIZE),
    FLOAT(float.class, Float.SIZE),
    DOUBLE(double.class, Double.SIZE);

    final Class<?> primitive;
    final int bits;

    /** Where an array's first element lies in it, in bytes. */
    final long arrayBase;

    LaneType(Class<?> primitive, int bits) {
        this.primitive = primitive;
        this.bits = bits;
        arrayBase = Unsafe.getUnsafe().arrayBaseOffset(primitive.arrayType());
    }

    boolean isReal() {
        return this == FLOAT || this == DOUBLE;
    }

    long unsigned(long lane) {
        return lane & -1L >>> -bits;
    }

    /** The number that a lane stands for. */
    double value(long lane) {
        return this == FLOAT ? Float.intBitsToFloat((int) lane) : this == DOUBLE ? Double.longBitsToDouble(lane) : lane;
    }

    /** The real lane nearest to a number. A double is so much finer than a float that rounding twice does no harm. */
    long nearest(double value) {
        return this == FLOAT ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value);
    }

    Object newArray(int length) {
        return Array.newInstance(primitive, length);
    }

    long get(Object array, int n) {
        return switch (this) {
            case BYTE -> ((byte[]) array)[n];
            case SHORT -> ((short[]) array)[n];
            case INT -> ((int[]) array)[n];
            case LONG -> ((long[]) array)[n];
            case FLOAT -> Float.floatToRawIntBits(((float[]) array)[n]);
            case DOUBLE -> Double.doubleToRawLongBits(((double[]) array)[n]);
        };
    }

    void set(Object array, int n, long lane) {
        switch (this) {
            case BYTE -> ((byte[]) array)[n] = (byte) lane;
            case SHORT -> ((short[]) array)[n] = (short) lane;
            case INT -> ((int[]) array)[n] = (int) lane;
            case LONG -> ((long[]) array)[n] = lane;
            case FLOAT -> ((float[]) array)[n] = Float.intBitsToFloat((int) lane);
            case DOUBLE -> ((double[]) array)[n] = Double.longBitsToDouble(lane);
        }
    }
}
