package jdk.incubator.vector;

import jdk.internal.vm.annotation.ForceInline;

public final class DoubleVector extends Vector<Double> {
    static final Class<Double> ETYPE = double.class;
    static final int VLENGTH = VectorShape.PREFERRED_BITS / Double.SIZE;
    static final Species<Double> SPECIES =
            new Species<>(LaneType.DOUBLE, VLENGTH, DoubleVector.class, DoubleVector::new);
    public static final VectorSpecies<Double> SPECIES_PREFERRED = SPECIES;

    private DoubleVector(Object lanes) {
        super(lanes);
    }

    @Override
    Species<Double> species() {
        return SPECIES;
    }

    @ForceInline
    public static DoubleVector zero(VectorSpecies<Double> species) {
        return (DoubleVector) SPECIES.broadcast(0);
    }

    @ForceInline
    public static DoubleVector fromArray(VectorSpecies<Double> species, double[] array, int at) {
        return (DoubleVector) SPECIES.load(array, array.length, at);
    }

    @ForceInline
    public void intoArray(double[] array, int at) {
        SPECIES.store(this, array, array.length, at);
    }

    @ForceInline
    public DoubleVector add(Vector<Double> v) {
        return (DoubleVector) SPECIES.apply(VectorOperators.ADD, this, (DoubleVector) v);
    }

    @ForceInline
    public DoubleVector mul(Vector<Double> v) {
        return (DoubleVector) SPECIES.apply(VectorOperators.MUL, this, (DoubleVector) v);
    }

    @ForceInline
    public DoubleVector div(Vector<Double> v) {
        return (DoubleVector) SPECIES.apply(VectorOperators.DIV, this, (DoubleVector) v);
    }

    @ForceInline
    public DoubleVector add(double e) {
        return (DoubleVector) SPECIES.apply(VectorOperators.ADD, this, Double.doubleToRawLongBits(e));
    }

    @ForceInline
    public DoubleVector sub(double e) {
        return (DoubleVector) SPECIES.apply(VectorOperators.SUB, this, Double.doubleToRawLongBits(e));
    }

    @ForceInline
    public DoubleVector mul(double e) {
        return (DoubleVector) SPECIES.apply(VectorOperators.MUL, this, Double.doubleToRawLongBits(e));
    }

    @ForceInline
    public DoubleVector max(double e) {
        return (DoubleVector) SPECIES.apply(VectorOperators.MAX, this, Double.doubleToRawLongBits(e));
    }

    @ForceInline
    public LongVector reinterpretAsLongs() {
        return (LongVector) SPECIES.reinterpret(this, LongVector.SPECIES);
    }
}
