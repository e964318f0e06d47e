package org.nucast.cli.internal.link;

import java.io.IOException;
import java.util.OptionalDouble;
import org.nucast.dsp.SampleSource;
import org.nucast.modem.Receiver;

/** Shows a receiver its source's samples before they are shifted and resampled, which would hide their clipping. */
record RawTap(SampleSource source, Receiver receiver) implements SampleSource {
    @Override
    public int read(float[] iq, int offset, int count) throws IOException {
        int got = source.read(iq, offset, count);
        receiver.inspectRaw(iq, offset, Math.max(got, 0));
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
