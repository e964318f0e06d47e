package jdk.incubator.vector;

import java.util.Objects;
import java.util.function.Function;
import jdk.incubator.vector.VectorOperators.Binary;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.vector.VectorSupport;

/**
 * One class of vectors, and HotSpot's intrinsics for it. An intrinsic becomes an instruction if its classes and numbers
 * are constants, and its operands are known to be of that class and not null. Else it calls its last argument.
 */
final class Species<E> extends VectorSupport.VectorSpecies<Object> implements VectorSpecies<E> {
    final LaneType type;
    final int length;
    private final Class<Object> primitive;
    private final Class<? extends Vector<E>> vectors;
    private final Function<Object, Vector<E>> boxing;
    private final Emulation.Source emulation;

    @SuppressWarnings("unchecked") // The intrinsics relate these classes by a type variable, which nothing here needs.
    Species(LaneType type, int length, Class<? extends Vector<E>> vectors, Function<Object, Vector<E>> boxing) {
        this.type = type;
        this.length = length;
        primitive = (Class<Object>) type.primitive;
        this.vectors = vectors;
        this.boxing = boxing;
        emulation = new Emulation.Source(this);
    }

    @Override
    @ForceInline
    public int length() {
        return length;
    }

    @Override
    public int vectorBitSize() {
        return length * type.bits;
    }

    @Override
    @ForceInline
    public int loopBound(int count) {
        return count & -length;
    }

    Vector<E> box(Object lanes) {
        return boxing.apply(lanes);
    }

    /** This species, which must be the one that a kernel asked for. Only bytes and shorts have another. */
    @ForceInline
    Species<E> as(VectorSpecies<E> wanted) {
        require(wanted == this);
        return this;
    }

    @ForceInline
    static void require(boolean isCovered) {
        if (!isCovered) {
            throw new UnsupportedOperationException("nucast's lean vectors lack this species or conversion");
        }
    }

    @ForceInline
    Vector<?> load(Object array, int arrayLength, int at) {
        int first = Objects.checkIndex(at, arrayLength - (length - 1));
        long address = type.arrayBase + (long) first * (type.bits / Byte.SIZE);
        return VectorSupport.load(vectors, primitive, length, array, address, false, array, first, null, emulation);
    }

    @ForceInline
    void store(Vector<E> v, Object array, int arrayLength, int at) {
        int first = Objects.checkIndex(at, arrayLength - (length - 1));
        long address = type.arrayBase + (long) first * (type.bits / Byte.SIZE);
        VectorSupport.store(vectors, primitive, length, array, address, false, v, array, first, Emulation.STORE);
    }

    @ForceInline
    Vector<?> broadcast(long lane) {
        return VectorSupport.fromBitsCoerced(
                vectors, primitive, length, lane, VectorSupport.MODE_BROADCAST, null, emulation);
    }

    @ForceInline
    Vector<?> abs(Vector<E> v) {
        return VectorSupport.unaryOp(
                VectorSupport.VECTOR_OP_ABS, vectors, null, primitive, length, v, null, Emulation.ABS);
    }

    @ForceInline
    Vector<?> sqrt(Vector<E> v) {
        return VectorSupport.unaryOp(
                VectorSupport.VECTOR_OP_SQRT, vectors, null, primitive, length, v, null, Emulation.SQRT);
    }

    @ForceInline
    Vector<?> apply(Binary op, Vector<E> a, Vector<E> b) {
        return VectorSupport.binaryOp(op.code, vectors, null, primitive, length, a, b.present(), null, op.emulation);
    }

    @ForceInline
    Vector<?> apply(Binary op, Vector<E> a, long lane) {
        if (op.isShift) {
            int by = (int) lane & type.bits - 1;
            return VectorSupport.broadcastInt(op.code, vectors, null, primitive, length, a, by, null, op.emulation);
        }
        return VectorSupport.binaryOp(
                op.code, vectors, null, primitive, length, a, broadcast(lane), null, op.emulation);
    }

    /** Lanes outside the mask stay as they are in {@code a}. */
    @ForceInline
    Vector<?> apply(Binary op, Vector<E> a, long lane, VectorMask<E> mask, Masks<?> masks) {
        return VectorSupport.binaryOp(
                op.code, vectors, masks.type, primitive, length, a, broadcast(lane), mask.present(), op.emulation);
    }

    @ForceInline
    long reduce(Binary op, Vector<E> v) {
        return VectorSupport.reductionCoerced(op.code, vectors, null, primitive, length, v, null, op.emulation);
    }

    /** @param condition one of HotSpot's, {@code BT_eq} or {@code BT_lt} */
    @ForceInline
    <M extends VectorMask<E>> M compare(int condition, Vector<E> a, Vector<E> b, Masks<M> masks) {
        return VectorSupport.compare(condition, vectors, masks.type, primitive, length, a, b.present(), null, masks);
    }

    @ForceInline
    <M extends VectorMask<E>> Vector<?> blend(Vector<E> a, Vector<E> b, VectorMask<E> mask, Masks<M> masks) {
        M chosen = masks.type.cast(mask.present());
        return VectorSupport.blend(vectors, masks.type, primitive, length, a, b.present(), chosen, masks);
    }

    @ForceInline
    Vector<?> select(Vector<E> places, Vector<E> from) {
        return VectorSupport.selectFromOp(
                vectors, null, primitive, length, places, from.present(), null, Emulation.SELECT);
    }

    @ForceInline
    Vector<?> select(Vector<E> places, Vector<E> low, Vector<E> high) {
        return VectorSupport.selectFromTwoVectorOp(
                vectors, primitive, length, places, low.present(), high.present(), Emulation.SELECT_FROM_TWO);
    }

    /** The same bits in other lanes. */
    @ForceInline
    Vector<?> reinterpret(Vector<E> v, Species<?> to) {
        return convert(VectorSupport.VECTOR_OP_REINTERPRET, v, to, to.emulation.reinterpreting);
    }

    /** The same numbers in as many other lanes. */
    @ForceInline
    Vector<?> cast(Vector<E> v, Species<?> to) {
        return convert(VectorSupport.VECTOR_OP_CAST, v, to, to.emulation.casting);
    }

    @ForceInline
    private Vector<?> convert(int code, Vector<E> v, Species<?> to, Emulation.Converter emulated) {
        return VectorSupport.convert(
                code, vectors, primitive, length, to.vectors, to.primitive, to.length, v, null, emulated);
    }
}
