package org.nucast.dsp.internal.run;

import java.io.IOException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** {@link Tasks#await} for one who may wait again on closing, where an exception could not suppress itself. */
public final class Waiter {
    private @Nullable RuntimeException thrown;

    public void await(Future<?> task) throws IOException {
        try {
            Tasks.await(task);
        } catch (RuntimeException e) {
            if (e.equals(thrown)) {
                throw new IllegalStateException("another thread has failed", e);
            }
            thrown = e;
            throw e;
        }
    }
}
