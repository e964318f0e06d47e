package jdk.incubator.vector;

import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.vector.VectorSupport;

public sealed class ByteVector extends Vector<Byte> {
    static final Class<Byte> ETYPE = byte.class;
    static final int VLENGTH = VectorShape.PREFERRED_BITS / Byte.SIZE;
    static final Species<Byte> SPECIES = new Species<>(LaneType.BYTE, VLENGTH, ByteVector.class, ByteVector::new);
    public static final VectorSpecies<Byte> SPECIES_PREFERRED = SPECIES;

    private ByteVector(Object lanes) {
        super(lanes);
    }

    @Override
    Species<Byte> species() {
        return SPECIES;
    }

    @ForceInline
    public static ByteVector zero(VectorSpecies<Byte> species) {
        return (ByteVector) SPECIES.as(species).broadcast(0);
    }

    @ForceInline
    public static ByteVector broadcast(VectorSpecies<Byte> species, byte e) {
        return (ByteVector) SPECIES.as(species).broadcast(e);
    }

    @ForceInline
    public static ByteVector fromArray(VectorSpecies<Byte> species, byte[] array, int at) {
        return (ByteVector) SPECIES.as(species).load(array, array.length, at);
    }

    @ForceInline
    public void intoArray(byte[] array, int at) {
        if (this instanceof Half half) {
            Half.SPECIES.store(half, array, array.length, at);
        } else {
            SPECIES.store(this, array, array.length, at);
        }
    }

    @ForceInline
    public ByteVector add(Vector<Byte> v) {
        return (ByteVector) SPECIES.apply(VectorOperators.ADD, this, (ByteVector) v);
    }

    @ForceInline
    public ByteVector sub(Vector<Byte> v) {
        return (ByteVector) SPECIES.apply(VectorOperators.SUB, this, (ByteVector) v);
    }

    @ForceInline
    public ByteVector min(Vector<Byte> v) {
        return (ByteVector) SPECIES.apply(VectorOperators.MIN, this, (ByteVector) v);
    }

    @ForceInline
    public ByteVector max(Vector<Byte> v) {
        return (ByteVector) SPECIES.apply(VectorOperators.MAX, this, (ByteVector) v);
    }

    @ForceInline
    public ByteVector and(Vector<Byte> v) {
        return (ByteVector) SPECIES.apply(VectorOperators.AND, this, (ByteVector) v);
    }

    @ForceInline
    public ByteVector or(Vector<Byte> v) {
        return (ByteVector) SPECIES.apply(VectorOperators.OR, this, (ByteVector) v);
    }

    @ForceInline
    public ByteVector lanewise(VectorOperators.Binary op, Vector<Byte> v) {
        return (ByteVector) SPECIES.apply(op, this, (ByteVector) v);
    }

    @ForceInline
    public ByteVector add(byte e, VectorMask<Byte> mask) {
        return (ByteVector) SPECIES.apply(VectorOperators.ADD, this, e, (Mask) mask, Mask.ALL);
    }

    @ForceInline
    public ByteVector and(byte e) {
        return (ByteVector) SPECIES.apply(VectorOperators.AND, this, e);
    }

    @ForceInline
    public ByteVector sub(byte e) {
        return (ByteVector) SPECIES.apply(VectorOperators.SUB, this, e);
    }

    @ForceInline
    public ByteVector lanewise(VectorOperators.Binary op, byte e) {
        return (ByteVector) SPECIES.apply(op, this, e);
    }

    @ForceInline
    public VectorMask<Byte> eq(Vector<Byte> v) {
        return SPECIES.compare(VectorSupport.BT_eq, this, (ByteVector) v, Mask.ALL);
    }

    @ForceInline
    public VectorMask<Byte> lt(Vector<Byte> v) {
        return SPECIES.compare(VectorSupport.BT_lt, this, (ByteVector) v, Mask.ALL);
    }

    @ForceInline
    public ByteVector blend(Vector<Byte> v, VectorMask<Byte> mask) {
        return (ByteVector) SPECIES.blend(this, (ByteVector) v, mask, Mask.ALL);
    }

    @ForceInline
    public IntVector reinterpretAsInts() {
        return (IntVector) SPECIES.reinterpret(this, IntVector.SPECIES);
    }

    @ForceInline
    public ShortVector reinterpretAsShorts() {
        return (ShortVector) SPECIES.reinterpret(this, ShortVector.SPECIES);
    }

    static final class Mask extends VectorMask<Byte> {
        static final Class<Byte> ETYPE = byte.class;
        static final int VLENGTH = ByteVector.VLENGTH;
        static final Masks<Mask> ALL = new Masks<>(Mask.class, Mask::new);

        Mask(boolean[] lanes) {
            super(lanes);
        }
    }

    /** What narrowing gives. Compiled code can only store it. */
    static final class Half extends ByteVector {
        static final Class<Byte> ETYPE = byte.class;
        static final int VLENGTH = ByteVector.VLENGTH / 2;
        static final Species<Byte> SPECIES = new Species<>(LaneType.BYTE, VLENGTH, Half.class, Half::new);

        private Half(Object lanes) {
            super(lanes);
        }

        @Override
        Species<Byte> species() {
            return SPECIES;
        }
    }
}
