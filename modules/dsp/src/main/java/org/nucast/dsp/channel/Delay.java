package org.nucast.dsp.channel;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.internal.SampleStage;
import org.nucast.dsp.internal.run.StopSignal;

/** Puts silence before a stream. */
final class Delay extends SampleStage {
    private static final int BLOCK = 4096;

    private final BooleanSupplier interrupted = StopSignal.current();
    private long due;

    Delay(long samples, SampleSink next) {
        super(next);
        due = samples;
    }

    static void writeSilence(SampleSink sink, long samples) throws IOException {
        float[] silence = new float[2 * BLOCK];
        for (long left = samples; left > 0; left -= BLOCK) {
            sink.write(silence, 0, (int) Math.min(left, BLOCK));
        }
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        while (due > 0 && !interrupted.getAsBoolean()) {
            long part = Math.min(due, BLOCK);
            writeSilence(next, part);
            due -= part;
        }
        next.write(iq, offset, count);
    }
}
