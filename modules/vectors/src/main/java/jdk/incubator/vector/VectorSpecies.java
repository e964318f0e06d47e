package jdk.incubator.vector;

/** A type of lane and a width. */
public interface VectorSpecies<E> {
    int length();

    int vectorBitSize();

    int loopBound(int count);

    /** Besides the preferred species there are only the half vectors that ints and shorts are narrowed to. */
    static VectorSpecies<?> of(Class<?> laneType, VectorShape shape) {
        if (2 * shape.bits != VectorShape.PREFERRED_BITS || (laneType != short.class && laneType != byte.class)) {
            throw new UnsupportedOperationException("no vectors of " + laneType + " in " + shape.bits + " bits");
        }
        return laneType == short.class ? ShortVector.Half.SPECIES : ByteVector.Half.SPECIES;
    }
}
