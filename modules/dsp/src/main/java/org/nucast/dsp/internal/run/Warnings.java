package org.nucast.dsp.internal.run;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Carries a reader's doubts to the user of a command, each once. With nobody listening, they are logged. */
public final class Warnings {
    private static final ScopedValue<Warnings> CURRENT = ScopedValue.newInstance();

    private final Set<String> said = new HashSet<>();
    private final Consumer<String> listener;

    private Warnings(Consumer<String> listener) {
        this.listener = listener;
    }

    /** Does the work on this thread, and passes its warnings on. */
    public static <T, X extends Throwable> T sendTo(Consumer<String> listener, ScopedValue.CallableOp<T, X> work)
            throws X {
        return ScopedValue.where(CURRENT, new Warnings(listener)).call(work);
    }

    public static void warn(String message) {
        if (!CURRENT.isBound()) {
            LoggerFactory.getLogger(Warnings.class).warn("{}", message);
        } else if (CURRENT.get().said.add(message)) {
            CURRENT.get().listener.accept(message);
        }
    }
}
