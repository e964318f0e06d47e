package org.nucast.io.internal.samples;

import java.io.IOException;
import org.nucast.dsp.SampleSource;
import org.nucast.io.ByteSource;

/** Reads headerless samples from bytes. A last sample that is cut short is left out. */
public final class RawSampleSource implements SampleSource {
    private final ByteSource source;
    private final SampleCodec codec;

    public RawSampleSource(ByteSource source, SampleEncoding encoding) {
        this.source = source;
        codec = new SampleCodec(encoding);
        codec.bytes().flip();
    }

    @Override
    public int read(float[] iq, int offset, int count) throws IOException {
        if (codec.remainingSamples() == 0) {
            int read = source.read(codec.bytes().compact(), ByteSource.SHORT_WAIT);
            codec.bytes().flip();
            if (read < 0) {
                return -1;
            }
        }
        int ready = Math.min(count, codec.remainingSamples());
        codec.decode(iq, offset, ready);
        return ready;
    }

    @Override
    public boolean isLive() {
        return source.origin() == ByteSource.Origin.NETWORK;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
