package jdk.incubator.vector;

import jdk.internal.vm.annotation.ForceInline;

public final class LongVector extends Vector<Long> {
    static final Class<Long> ETYPE = long.class;
    static final int VLENGTH = VectorShape.PREFERRED_BITS / Long.SIZE;
    static final Species<Long> SPECIES = new Species<>(LaneType.LONG, VLENGTH, LongVector.class, LongVector::new);
    public static final VectorSpecies<Long> SPECIES_PREFERRED = SPECIES;

    private LongVector(Object lanes) {
        super(lanes);
    }

    @Override
    Species<Long> species() {
        return SPECIES;
    }

    @ForceInline
    public LongVector add(long e) {
        return (LongVector) SPECIES.apply(VectorOperators.ADD, this, e);
    }

    @ForceInline
    public LongVector and(long e) {
        return (LongVector) SPECIES.apply(VectorOperators.AND, this, e);
    }

    @ForceInline
    public LongVector or(long e) {
        return (LongVector) SPECIES.apply(VectorOperators.OR, this, e);
    }

    @ForceInline
    public LongVector lanewise(VectorOperators.Binary op, long e) {
        return (LongVector) SPECIES.apply(op, this, e);
    }

    @ForceInline
    public DoubleVector reinterpretAsDoubles() {
        return (DoubleVector) SPECIES.reinterpret(this, DoubleVector.SPECIES);
    }
}
