package jdk.incubator.vector;

import java.util.function.Function;
import jdk.internal.vm.vector.VectorSupport;
import org.jspecify.annotations.Nullable;

/** One class of masks, and the {@link Emulation} of making and using them. */
final class Masks<M extends VectorMask<?>>
        implements VectorSupport.VectorCompareOp<Vector<?>, M>, VectorSupport.VectorBlendOp<Vector<?>, M> {
    final Class<M> type;
    private final Function<boolean[], M> boxing;

    Masks(Class<M> type, Function<boolean[], M> boxing) {
        this.type = type;
        this.boxing = boxing;
    }

    @Override
    public M apply(int condition, Vector<?> a, Vector<?> b, @Nullable M unused) {
        LaneType lane = a.species().type;
        Object left = a.lanes();
        Object right = b.lanes();
        boolean[] holds = new boolean[a.species().length];
        for (int n = 0; n < holds.length; n++) {
            // Longs, which a double cannot hold, have no masks.
            double x = lane.value(lane.get(left, n));
            double y = lane.value(lane.get(right, n));
            holds[n] = condition == VectorSupport.BT_eq ? x == y : x < y;
        }
        return boxing.apply(holds);
    }

    @Override
    public Vector<?> apply(Vector<?> a, Vector<?> b, M mask) {
        return Emulation.blend(a, b, mask);
    }
}
