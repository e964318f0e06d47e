package org.nucast.io.internal.samples;

import java.io.IOException;
import java.util.OptionalDouble;
import org.nucast.dsp.SampleSource;

/** Gives two alternating channels in whole instants, however its source cuts them. A last half is left out. */
public final class PairedSource implements SampleSource {
    private final SampleSource source;
    private final float[] half = new float[2];
    private int held;

    public PairedSource(SampleSource source) {
        this.source = source;
    }

    @Override
    public int read(float[] iq, int offset, int count) throws IOException {
        if (count == 1) {
            throw new IllegalArgumentException("an instant of two channels needs room for two values");
        }
        if (count == 0) {
            return 0;
        }
        int read = source.read(iq, offset + held, count - count % 2 - held);
        if (read <= 0) {
            return read;
        }
        System.arraycopy(half, 0, iq, 2 * offset, 2 * held);
        int ready = held + read;
        held = ready % 2;
        System.arraycopy(iq, 2 * (offset + ready - held), half, 0, 2 * held);
        return ready - held;
    }

    @Override
    public OptionalDouble sampleRate() {
        return source.sampleRate();
    }

    @Override
    public boolean isLive() {
        return source.isLive();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
