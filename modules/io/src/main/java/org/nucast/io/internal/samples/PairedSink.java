package org.nucast.io.internal.samples;

import java.io.IOException;
import org.nucast.dsp.SampleSink;

/** Passes on two alternating channels in whole instants, however they are written. A last half is left out. */
public final class PairedSink implements SampleSink {
    private final SampleSink sink;
    private final float[] instant = new float[4];
    private boolean begun;

    public PairedSink(SampleSink sink) {
        this.sink = sink;
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        int from = offset;
        int end = offset + count;
        if (begun && from < end) {
            System.arraycopy(iq, 2 * from++, instant, 2, 2);
            begun = false;
            sink.write(instant, 0, 2);
        }
        int whole = (end - from) / 2 * 2;
        if (whole > 0) {
            sink.write(iq, from, whole);
        }
        if (from + whole < end) {
            System.arraycopy(iq, 2 * (end - 1), instant, 0, 2);
            begun = true;
        }
    }

    @Override
    public boolean isLive() {
        return sink.isLive();
    }

    @Override
    public void close() throws IOException {
        sink.close();
    }
}
