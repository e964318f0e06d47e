package jdk.incubator.vector;

import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.vector.VectorSupport;

public sealed class ShortVector extends Vector<Short> {
    static final Class<Short> ETYPE = short.class;
    static final int VLENGTH = VectorShape.PREFERRED_BITS / Short.SIZE;
    static final Species<Short> SPECIES = new Species<>(LaneType.SHORT, VLENGTH, ShortVector.class, ShortVector::new);
    public static final VectorSpecies<Short> SPECIES_PREFERRED = SPECIES;

    private ShortVector(Object lanes) {
        super(lanes);
    }

    @Override
    Species<Short> species() {
        return SPECIES;
    }

    @ForceInline
    public static ShortVector zero(VectorSpecies<Short> species) {
        return (ShortVector) SPECIES.as(species).broadcast(0);
    }

    @ForceInline
    public static ShortVector broadcast(VectorSpecies<Short> species, short e) {
        return (ShortVector) SPECIES.as(species).broadcast(e);
    }

    @ForceInline
    public static ShortVector fromArray(VectorSpecies<Short> species, short[] array, int at) {
        return (ShortVector) SPECIES.as(species).load(array, array.length, at);
    }

    @ForceInline
    public void intoArray(short[] array, int at) {
        if (this instanceof Half half) {
            Half.SPECIES.store(half, array, array.length, at);
        } else {
            SPECIES.store(this, array, array.length, at);
        }
    }

    @ForceInline
    public ShortVector abs() {
        return (ShortVector) SPECIES.abs(this);
    }

    @ForceInline
    public ShortVector add(Vector<Short> v) {
        return (ShortVector) SPECIES.apply(VectorOperators.ADD, this, (ShortVector) v);
    }

    @ForceInline
    public ShortVector sub(Vector<Short> v) {
        return (ShortVector) SPECIES.apply(VectorOperators.SUB, this, (ShortVector) v);
    }

    @ForceInline
    public ShortVector mul(Vector<Short> v) {
        return (ShortVector) SPECIES.apply(VectorOperators.MUL, this, (ShortVector) v);
    }

    @ForceInline
    public ShortVector min(Vector<Short> v) {
        return (ShortVector) SPECIES.apply(VectorOperators.MIN, this, (ShortVector) v);
    }

    @ForceInline
    public ShortVector max(Vector<Short> v) {
        return (ShortVector) SPECIES.apply(VectorOperators.MAX, this, (ShortVector) v);
    }

    @ForceInline
    public ShortVector lanewise(VectorOperators.Binary op, Vector<Short> v) {
        return (ShortVector) SPECIES.apply(op, this, (ShortVector) v);
    }

    @ForceInline
    public ShortVector and(short e) {
        return (ShortVector) SPECIES.apply(VectorOperators.AND, this, e);
    }

    @ForceInline
    public ShortVector sub(short e) {
        return (ShortVector) SPECIES.apply(VectorOperators.SUB, this, e);
    }

    @ForceInline
    public ShortVector min(short e) {
        return (ShortVector) SPECIES.apply(VectorOperators.MIN, this, e);
    }

    @ForceInline
    public ShortVector max(short e) {
        return (ShortVector) SPECIES.apply(VectorOperators.MAX, this, e);
    }

    @ForceInline
    public ShortVector lanewise(VectorOperators.Binary op, long e) {
        return (ShortVector) SPECIES.apply(op, this, e);
    }

    @ForceInline
    public VectorMask<Short> eq(Vector<Short> v) {
        return SPECIES.compare(VectorSupport.BT_eq, this, (ShortVector) v, Mask.ALL);
    }

    @ForceInline
    public ShortVector blend(Vector<Short> v, VectorMask<Short> mask) {
        return (ShortVector) SPECIES.blend(this, (ShortVector) v, mask, Mask.ALL);
    }

    @ForceInline
    public short reduceLanes(VectorOperators.Associative op) {
        return (short) SPECIES.reduce(op, this);
    }

    @ForceInline
    public ByteVector reinterpretAsBytes() {
        return (ByteVector) SPECIES.reinterpret(this, ByteVector.SPECIES);
    }

    @ForceInline
    public IntVector reinterpretAsInts() {
        return (IntVector) SPECIES.reinterpret(this, IntVector.SPECIES);
    }

    @ForceInline
    public Vector<Byte> convertShape(VectorOperators.Conversion op, VectorSpecies<Byte> species, int part) {
        Species.require(op == VectorOperators.S2B && part == 0);
        return (ByteVector.Half) SPECIES.cast(this, ByteVector.Half.SPECIES.as(species));
    }

    static final class Mask extends VectorMask<Short> {
        static final Class<Short> ETYPE = short.class;
        static final int VLENGTH = ShortVector.VLENGTH;
        static final Masks<Mask> ALL = new Masks<>(Mask.class, Mask::new);

        Mask(boolean[] lanes) {
            super(lanes);
        }
    }

    /** What narrowing gives. Compiled code can only store it. */
    static final class Half extends ShortVector {
        static final Class<Short> ETYPE = short.class;
        static final int VLENGTH = ShortVector.VLENGTH / 2;
        static final Species<Short> SPECIES = new Species<>(LaneType.SHORT, VLENGTH, Half.class, Half::new);

        private Half(Object lanes) {
            super(lanes);
        }

        @Override
        Species<Short> species() {
            return SPECIES;
        }
    }
}
