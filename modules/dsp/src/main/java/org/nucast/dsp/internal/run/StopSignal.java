package org.nucast.dsp.internal.run;

import java.util.function.BooleanSupplier;

/** Lets a stage that can work for long without any input hear that its run was interrupted. */
public final class StopSignal {
    private static final ScopedValue<BooleanSupplier> CURRENT = ScopedValue.newInstance();

    private StopSignal() {}

    public static <T, X extends Throwable> T during(BooleanSupplier stopped, ScopedValue.CallableOp<T, X> work)
            throws X {
        return ScopedValue.where(CURRENT, stopped).call(work);
    }

    /** The signal of this thread's run, which any thread may then ask. Outside a run it never comes. */
    public static BooleanSupplier current() {
        return CURRENT.orElse(() -> false);
    }
}
