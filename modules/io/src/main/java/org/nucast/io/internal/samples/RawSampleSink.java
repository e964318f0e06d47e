package org.nucast.io.internal.samples;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.nucast.dsp.SampleSink;
import org.nucast.io.internal.bytes.ByteSink;

/** Writes headerless samples as bytes. */
public final class RawSampleSink implements SampleSink {
    private final ByteSink sink;
    private final SampleCodec codec;
    private boolean closed;

    public RawSampleSink(ByteSink sink, SampleEncoding encoding) {
        this.sink = sink;
        codec = new SampleCodec(encoding);
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int part = Math.min(count - done, codec.remainingSamples());
            codec.encode(iq, offset + done, part);
            done += part;
            if (codec.remainingSamples() == 0 || sink.isStream()) {
                flush();
            }
        }
    }

    public long clipped() {
        return codec.clipped();
    }

    private void flush() throws IOException {
        ByteBuffer bytes = codec.bytes().flip();
        try {
            if (bytes.hasRemaining()) {
                sink.write(bytes);
            }
        } finally {
            bytes.clear();
        }
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            try (sink) {
                flush();
            }
        }
    }
}
