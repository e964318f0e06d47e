package org.nucast.dsp.internal;

import java.io.IOException;
import org.nucast.dsp.SampleSink;

/** A sink that works on samples and passes them to the next. */
public abstract class SampleStage implements SampleSink {
    protected final SampleSink next;
    private boolean closed;

    protected SampleStage(SampleSink next) {
        this.next = next;
    }

    /** Passes on what the stage still holds at the end of the stream. */
    protected void flush() throws IOException {}

    @Override
    public final boolean isLive() {
        return next.isLive();
    }

    @Override
    public final void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (next) {
            flush();
        }
    }
}
