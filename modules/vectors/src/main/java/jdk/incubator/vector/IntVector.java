package jdk.incubator.vector;

import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.vector.VectorSupport;

public final class IntVector extends Vector<Integer> {
    static final Class<Integer> ETYPE = int.class;
    static final int VLENGTH = VectorShape.PREFERRED_BITS / Integer.SIZE;
    static final Species<Integer> SPECIES = new Species<>(LaneType.INT, VLENGTH, IntVector.class, IntVector::new);
    public static final VectorSpecies<Integer> SPECIES_PREFERRED = SPECIES;

    private IntVector(Object lanes) {
        super(lanes);
    }

    @Override
    Species<Integer> species() {
        return SPECIES;
    }

    @ForceInline
    public static IntVector zero(VectorSpecies<Integer> species) {
        return (IntVector) SPECIES.broadcast(0);
    }

    @ForceInline
    public static IntVector broadcast(VectorSpecies<Integer> species, int e) {
        return (IntVector) SPECIES.broadcast(e);
    }

    @ForceInline
    public static IntVector fromArray(VectorSpecies<Integer> species, int[] array, int at) {
        return (IntVector) SPECIES.load(array, array.length, at);
    }

    @ForceInline
    public void intoArray(int[] array, int at) {
        SPECIES.store(this, array, array.length, at);
    }

    @ForceInline
    public IntVector add(Vector<Integer> v) {
        return (IntVector) SPECIES.apply(VectorOperators.ADD, this, (IntVector) v);
    }

    @ForceInline
    public IntVector sub(Vector<Integer> v) {
        return (IntVector) SPECIES.apply(VectorOperators.SUB, this, (IntVector) v);
    }

    @ForceInline
    public IntVector min(Vector<Integer> v) {
        return (IntVector) SPECIES.apply(VectorOperators.MIN, this, (IntVector) v);
    }

    @ForceInline
    public IntVector or(Vector<Integer> v) {
        return (IntVector) SPECIES.apply(VectorOperators.OR, this, (IntVector) v);
    }

    @ForceInline
    public IntVector lanewise(VectorOperators.Binary op, Vector<Integer> v) {
        return (IntVector) SPECIES.apply(op, this, (IntVector) v);
    }

    @ForceInline
    public IntVector add(int e) {
        return (IntVector) SPECIES.apply(VectorOperators.ADD, this, e);
    }

    @ForceInline
    public IntVector sub(int e) {
        return (IntVector) SPECIES.apply(VectorOperators.SUB, this, e);
    }

    @ForceInline
    public IntVector mul(int e) {
        return (IntVector) SPECIES.apply(VectorOperators.MUL, this, e);
    }

    @ForceInline
    public IntVector min(int e) {
        return (IntVector) SPECIES.apply(VectorOperators.MIN, this, e);
    }

    @ForceInline
    public IntVector max(int e) {
        return (IntVector) SPECIES.apply(VectorOperators.MAX, this, e);
    }

    @ForceInline
    public IntVector and(int e) {
        return (IntVector) SPECIES.apply(VectorOperators.AND, this, e);
    }

    @ForceInline
    public IntVector or(int e) {
        return (IntVector) SPECIES.apply(VectorOperators.OR, this, e);
    }

    @ForceInline
    public IntVector lanewise(VectorOperators.Binary op, int e) {
        return (IntVector) SPECIES.apply(op, this, e);
    }

    @ForceInline
    public VectorMask<Integer> lt(Vector<Integer> v) {
        return SPECIES.compare(VectorSupport.BT_lt, this, (IntVector) v, Mask.ALL);
    }

    @ForceInline
    public IntVector blend(Vector<Integer> v, VectorMask<Integer> mask) {
        return (IntVector) SPECIES.blend(this, (IntVector) v, mask, Mask.ALL);
    }

    @ForceInline
    public IntVector selectFrom(Vector<Integer> v) {
        return (IntVector) SPECIES.select(this, (IntVector) v);
    }

    @ForceInline
    public int reduceLanes(VectorOperators.Associative op) {
        return (int) SPECIES.reduce(op, this);
    }

    @ForceInline
    public ByteVector reinterpretAsBytes() {
        return (ByteVector) SPECIES.reinterpret(this, ByteVector.SPECIES);
    }

    @ForceInline
    public FloatVector reinterpretAsFloats() {
        return (FloatVector) SPECIES.reinterpret(this, FloatVector.SPECIES);
    }

    @ForceInline
    public Vector<Short> convertShape(VectorOperators.Conversion op, VectorSpecies<Short> species, int part) {
        Species.require(op == VectorOperators.I2S && part == 0);
        return (ShortVector.Half) SPECIES.cast(this, ShortVector.Half.SPECIES.as(species));
    }

    @ForceInline
    public Vector<Float> convert(VectorOperators.Conversion op, int part) {
        Species.require(op == VectorOperators.I2F && part == 0);
        return (FloatVector) SPECIES.cast(this, FloatVector.SPECIES);
    }

    static final class Mask extends VectorMask<Integer> {
        static final Class<Integer> ETYPE = int.class;
        static final int VLENGTH = IntVector.VLENGTH;
        static final Masks<Mask> ALL = new Masks<>(Mask.class, Mask::new);

        Mask(boolean[] lanes) {
            super(lanes);
        }
    }
}
