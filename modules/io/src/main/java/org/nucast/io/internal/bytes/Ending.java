package org.nucast.io.internal.bytes;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Ends an input before its source does: on request, or after a silence. */
public final class Ending {
    private final BooleanSupplier stopped;
    private final long idleNanos;
    private boolean begun;
    private long lastData;

    public Ending(BooleanSupplier stopped, @Nullable Duration idle) {
        this.stopped = stopped;
        idleNanos = idle == null ? Long.MAX_VALUE : idle.toNanos();
    }

    public boolean isStopped() {
        return stopped.getAsBoolean();
    }

    /** Whether the source came to its own end with nothing in it. */
    public boolean wasEmpty(int count) {
        return count < 0 && !begun;
    }

    /** Passes on the result of a read, or -1 if the input has begun and has now been silent for too long. */
    public int after(int count) {
        if (count > 0) {
            begun = true;
            lastData = System.nanoTime();
        }
        return count == 0 && begun && System.nanoTime() - lastData > idleNanos ? -1 : count;
    }
}
