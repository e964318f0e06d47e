package org.nucast.io;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.nucast.dsp.SampleSink;

/** Holds a stream of samples to its rate by the wall clock, where no radio sets the pace. */
public final class RealTimeSink implements SampleSink {
    /** After a longer hold-up the clock starts anew, rather than catch up in one burst. */
    private static final double MAX_DEBT_SECONDS = 0.25;

    private static final double PIECE_SECONDS = 0.002;

    private final SampleSink sink;
    private final double sampleRate;
    private final int piece;
    private long started;
    private long written;

    public RealTimeSink(SampleSink sink, double sampleRate) {
        this.sink = sink;
        this.sampleRate = sampleRate;
        piece = 2 * (int) Math.ceil(sampleRate * PIECE_SECONDS / 2); // Even, so as not to part two channels' samples.
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        for (int done = 0; done < count; done += piece) {
            int part = Math.min(piece, count - done);
            awaitTurn();
            sink.write(iq, offset + done, part);
            written += part;
        }
    }

    private void awaitTurn() {
        long now = System.nanoTime();
        double early = written / sampleRate - (now - started) / 1e9;
        if (written == 0 || early < -MAX_DEBT_SECONDS) {
            started = now;
            written = 0;
        } else if (early > PIECE_SECONDS) {
            LockSupport.parkNanos((long) (early * 1e9));
        }
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public void close() throws IOException {
        sink.close();
    }
}
