package org.nucast.dsp.internal;

import java.io.IOException;
import java.util.OptionalDouble;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;

/** A source whose samples are also shown to a tap as they are read. The tap is not closed with it. */
public record TappedSource(SampleSource source, SampleSink tap) implements SampleSource {
    @Override
    public int read(float[] iq, int offset, int count) throws IOException {
        int got = source.read(iq, offset, count);
        if (got > 0) {
            tap.write(iq, offset, got);
        }
        return got;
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
