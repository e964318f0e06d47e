package jdk.incubator.vector;

import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.vector.VectorSupport;

public final class FloatVector extends Vector<Float> {
    static final Class<Float> ETYPE = float.class;
    static final int VLENGTH = VectorShape.PREFERRED_BITS / Float.SIZE;
    static final Species<Float> SPECIES = new Species<>(LaneType.FLOAT, VLENGTH, FloatVector.class, FloatVector::new);
    public static final VectorSpecies<Float> SPECIES_PREFERRED = SPECIES;

    private FloatVector(Object lanes) {
        super(lanes);
    }

    @Override
    Species<Float> species() {
        return SPECIES;
    }

    @ForceInline
    public static FloatVector zero(VectorSpecies<Float> species) {
        return (FloatVector) SPECIES.broadcast(0);
    }

    @ForceInline
    public static FloatVector broadcast(VectorSpecies<Float> species, float e) {
        return (FloatVector) SPECIES.broadcast(Float.floatToRawIntBits(e));
    }

    @ForceInline
    public static FloatVector fromArray(VectorSpecies<Float> species, float[] array, int at) {
        return (FloatVector) SPECIES.load(array, array.length, at);
    }

    @ForceInline
    public void intoArray(float[] array, int at) {
        SPECIES.store(this, array, array.length, at);
    }

    @ForceInline
    public FloatVector abs() {
        return (FloatVector) SPECIES.abs(this);
    }

    @ForceInline
    public FloatVector sqrt() {
        return (FloatVector) SPECIES.sqrt(this);
    }

    @ForceInline
    public FloatVector add(Vector<Float> v) {
        return (FloatVector) SPECIES.apply(VectorOperators.ADD, this, (FloatVector) v);
    }

    @ForceInline
    public FloatVector sub(Vector<Float> v) {
        return (FloatVector) SPECIES.apply(VectorOperators.SUB, this, (FloatVector) v);
    }

    @ForceInline
    public FloatVector mul(Vector<Float> v) {
        return (FloatVector) SPECIES.apply(VectorOperators.MUL, this, (FloatVector) v);
    }

    @ForceInline
    public FloatVector div(Vector<Float> v) {
        return (FloatVector) SPECIES.apply(VectorOperators.DIV, this, (FloatVector) v);
    }

    @ForceInline
    public FloatVector max(Vector<Float> v) {
        return (FloatVector) SPECIES.apply(VectorOperators.MAX, this, (FloatVector) v);
    }

    @ForceInline
    public FloatVector add(float e) {
        return (FloatVector) SPECIES.apply(VectorOperators.ADD, this, Float.floatToRawIntBits(e));
    }

    @ForceInline
    public FloatVector sub(float e) {
        return (FloatVector) SPECIES.apply(VectorOperators.SUB, this, Float.floatToRawIntBits(e));
    }

    @ForceInline
    public FloatVector mul(float e) {
        return (FloatVector) SPECIES.apply(VectorOperators.MUL, this, Float.floatToRawIntBits(e));
    }

    @ForceInline
    public FloatVector min(float e) {
        return (FloatVector) SPECIES.apply(VectorOperators.MIN, this, Float.floatToRawIntBits(e));
    }

    @ForceInline
    public VectorMask<Float> lt(Vector<Float> v) {
        return SPECIES.compare(VectorSupport.BT_lt, this, (FloatVector) v, Mask.ALL);
    }

    @ForceInline
    public VectorMask<Float> lt(float e) {
        return lt(broadcast(SPECIES, e));
    }

    @ForceInline
    public FloatVector blend(Vector<Float> v, VectorMask<Float> mask) {
        return (FloatVector) SPECIES.blend(this, (FloatVector) v, mask, Mask.ALL);
    }

    @ForceInline
    public FloatVector blend(float e, VectorMask<Float> mask) {
        return blend(broadcast(SPECIES, e), mask);
    }

    @ForceInline
    public FloatVector selectFrom(Vector<Float> v) {
        return (FloatVector) SPECIES.select(this, (FloatVector) v);
    }

    @ForceInline
    public FloatVector selectFrom(Vector<Float> low, Vector<Float> high) {
        return (FloatVector) SPECIES.select(this, (FloatVector) low, (FloatVector) high);
    }

    @ForceInline
    public float reduceLanes(VectorOperators.Associative op) {
        return Float.intBitsToFloat((int) SPECIES.reduce(op, this));
    }

    @ForceInline
    public IntVector reinterpretAsInts() {
        return (IntVector) SPECIES.reinterpret(this, IntVector.SPECIES);
    }

    static final class Mask extends VectorMask<Float> {
        static final Class<Float> ETYPE = float.class;
        static final int VLENGTH = FloatVector.VLENGTH;
        static final Masks<Mask> ALL = new Masks<>(Mask.class, Mask::new);

        Mask(boolean[] lanes) {
            super(lanes);
        }
    }
}
