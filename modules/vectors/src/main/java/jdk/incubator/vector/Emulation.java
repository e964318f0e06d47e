package jdk.incubator.vector;

import java.util.function.DoubleUnaryOperator;
import jdk.internal.vm.vector.VectorSupport;
import org.jspecify.annotations.Nullable;

/** What the intrinsics do, lane by lane, for the few calls of a kernel before it is compiled. */
final class Emulation {
    static final VectorSupport.UnaryOperation<Vector<?>, VectorMask<?>> ABS = (v, _) -> map(v, Math::abs);
    static final VectorSupport.UnaryOperation<Vector<?>, VectorMask<?>> SQRT = (v, _) -> map(v, Math::sqrt);
    static final VectorSupport.SelectFromTwoVector<Vector<?>> SELECT_FROM_TWO = Emulation::select;
    static final VectorSupport.VectorSelectFromOp<Vector<?>, VectorMask<?>> SELECT =
            (places, from, _) -> select(places, from, from);
    static final VectorSupport.StoreVectorOperation<Object, Vector<?>> STORE =
            (array, at, v) -> System.arraycopy(v.lanes(), 0, array, (int) at, v.species().length);

    private Emulation() {}

    private static Vector<?> map(Vector<?> v, DoubleUnaryOperator function) {
        LaneType type = v.species().type;
        Object in = v.lanes();
        Object out = type.newArray(v.species().length);
        for (int n = 0; n < v.species().length; n++) {
            double result = function.applyAsDouble(type.value(type.get(in, n)));
            type.set(out, n, type.isReal() ? type.nearest(result) : (long) result);
        }
        return v.species().box(out);
    }

    private static Vector<?> select(Vector<?> places, Vector<?> low, Vector<?> high) {
        LaneType type = places.species().type;
        int length = places.species().length;
        Object out = type.newArray(length);
        for (int n = 0; n < length; n++) {
            int place = (int) type.value(type.get(places.lanes(), n));
            type.set(out, n, type.get(((place & length) == 0 ? low : high).lanes(), place & length - 1));
        }
        return places.species().box(out);
    }

    static Vector<?> blend(Vector<?> a, Vector<?> b, VectorMask<?> mask) {
        LaneType type = a.species().type;
        Object clear = a.lanes();
        Object set = b.lanes();
        boolean[] chosen = mask.lanes();
        Object out = type.newArray(chosen.length);
        for (int n = 0; n < chosen.length; n++) {
            type.set(out, n, type.get(chosen[n] ? set : clear, n));
        }
        return a.species().box(out);
    }

    @FunctionalInterface
    interface Converter extends VectorSupport.VectorConvertOp<Vector<?>, Vector<?>, Species<?>> {}

    /** Makes the vectors of one species. */
    static final class Source
            implements VectorSupport.LoadOperation<Object, Vector<?>, Species<?>>,
                    VectorSupport.FromBitsCoercedOperation<Vector<?>, Species<?>> {
        final Converter reinterpreting = (v, _) -> reinterpret(v);
        final Converter casting = (v, _) -> cast(v);
        private final Species<?> species;

        Source(Species<?> species) {
            this.species = species;
        }

        @Override
        public Vector<?> load(Object array, long at, @Nullable Species<?> unused) {
            Object out = species.type.newArray(species.length);
            System.arraycopy(array, (int) at, out, 0, species.length);
            return species.box(out);
        }

        @Override
        public Vector<?> fromBits(long lane, @Nullable Species<?> unused) {
            Object out = species.type.newArray(species.length);
            for (int n = 0; n < species.length; n++) {
                species.type.set(out, n, lane);
            }
            return species.box(out);
        }

        /** The first lane is the lowest part of a wider one. */
        private Vector<?> reinterpret(Vector<?> v) {
            LaneType from = v.species().type;
            LaneType to = species.type;
            Object in = v.lanes();
            Object out = to.newArray(species.length);
            for (int n = 0; n < species.length; n++) {
                long lane = 0;
                for (int bit = n * to.bits; bit < (n + 1) * to.bits; bit += from.bits) {
                    lane |= from.unsigned(from.get(in, bit / from.bits)) >>> bit % from.bits << bit % to.bits;
                }
                to.set(out, n, lane);
            }
            return species.box(out);
        }

        /** From integers. */
        private Vector<?> cast(Vector<?> v) {
            Object out = species.type.newArray(species.length);
            for (int n = 0; n < species.length; n++) {
                long lane = v.species().type.get(v.lanes(), n);
                species.type.set(out, n, species.type.isReal() ? species.type.nearest((double) lane) : lane);
            }
            return species.box(out);
        }
    }

    /** Carries out one operation on pairs of lanes. */
    record Operation(int code)
            implements VectorSupport.BinaryOperation<Vector<?>, VectorMask<?>>,
                    VectorSupport.VectorBroadcastIntOp<Vector<?>, VectorMask<?>>,
                    VectorSupport.ReductionOperation<Vector<?>, VectorMask<?>> {
        @Override
        public Vector<?> apply(Vector<?> a, Vector<?> b, @Nullable VectorMask<?> mask) {
            LaneType type = a.species().type;
            int length = a.species().length;
            Object left = a.lanes();
            Object right = b.lanes();
            Object out = type.newArray(length);
            for (int n = 0; n < length; n++) {
                type.set(out, n, on(type, type.get(left, n), type.get(right, n)));
            }
            Vector<?> result = a.species().box(out);
            return mask == null ? result : blend(a, result, mask);
        }

        @Override
        public Vector<?> apply(Vector<?> v, int shift, @Nullable VectorMask<?> mask) {
            return apply(v, v.species().broadcast(shift), mask);
        }

        @Override
        public long apply(Vector<?> v, @Nullable VectorMask<?> unused) {
            LaneType type = v.species().type;
            long result = type.get(v.lanes(), 0);
            for (int n = 1; n < v.species().length; n++) {
                result = on(type, result, type.get(v.lanes(), n));
            }
            return result;
        }

        private long on(LaneType type, long a, long b) {
            return type.isReal() ? type.nearest(onReals(type.value(a), type.value(b))) : onIntegers(type, a, b);
        }

        private double onReals(double a, double b) {
            return switch (code) {
                case VectorSupport.VECTOR_OP_ADD -> a + b;
                case VectorSupport.VECTOR_OP_SUB -> a - b;
                case VectorSupport.VECTOR_OP_MUL -> a * b;
                case VectorSupport.VECTOR_OP_DIV -> a / b;
                case VectorSupport.VECTOR_OP_MIN -> Math.min(a, b);
                case VectorSupport.VECTOR_OP_MAX -> Math.max(a, b);
                default -> throw new UnsupportedOperationException("no operation " + code + " on reals");
            };
        }

        /** Saturation and unsigned order are right for lanes narrower than a long. */
        private long onIntegers(LaneType type, long a, long b) {
            long all = type.unsigned(-1);
            return switch (code) {
                case VectorSupport.VECTOR_OP_ADD -> a + b;
                case VectorSupport.VECTOR_OP_SUB -> a - b;
                case VectorSupport.VECTOR_OP_MUL -> a * b;
                case VectorSupport.VECTOR_OP_MIN -> Math.min(a, b);
                case VectorSupport.VECTOR_OP_MAX -> Math.max(a, b);
                case VectorSupport.VECTOR_OP_AND -> a & b;
                case VectorSupport.VECTOR_OP_OR -> a | b;
                case VectorSupport.VECTOR_OP_XOR -> a ^ b;
                case VectorSupport.VECTOR_OP_LSHIFT -> a << b;
                case VectorSupport.VECTOR_OP_RSHIFT -> a >> b;
                case VectorSupport.VECTOR_OP_URSHIFT -> (a & all) >>> b;
                case VectorSupport.VECTOR_OP_LROTATE -> a << b | (a & all) >>> type.bits - b;
                case VectorSupport.VECTOR_OP_SADD -> Math.max(~(all / 2), Math.min(a + b, all / 2));
                case VectorSupport.VECTOR_OP_SUADD -> Math.min((a & all) + (b & all), all);
                case VectorSupport.VECTOR_OP_SUSUB -> Math.max((a & all) - (b & all), 0);
                case VectorSupport.VECTOR_OP_UMIN -> Math.min(a & all, b & all);
                default -> throw new UnsupportedOperationException("no operation " + code + " on integers");
            };
        }
    }
}
