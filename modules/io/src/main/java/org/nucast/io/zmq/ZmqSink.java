package org.nucast.io.zmq;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.nucast.dsp.SampleSink;

/** What the three sending sockets share: cutting samples into messages, and waiting for the peer. */
abstract class ZmqSink implements SampleSink {
    /** 64 KiB, the size of GNU Radio's buffers. */
    private static final int MAX_SAMPLES = 8192;

    final Connection connection;
    final MessageWriter writer;

    private final BooleanSupplier stopping;

    /** True once the sink has closed, failed, or been told to stop waiting. */
    private boolean ended;

    ZmqSink(Connection connection, MessageWriter writer, BooleanSupplier stopping) {
        this.connection = connection;
        this.writer = writer;
        this.stopping = stopping;
    }

    /** Sends at most {@code count} samples as one message and returns how many; or waits a little and returns 0. */
    abstract int send(float[] iq, int offset, int count) throws IOException;

    /** Sees the last samples out of this process. */
    abstract void drain() throws IOException;

    @Override
    public final void write(float[] iq, int offset, int count) throws IOException {
        for (int done = 0; done < count && !ended; ) {
            int sent = send(iq, offset + done, Math.min(count - done, MAX_SAMPLES));
            if (sent == 0) {
                keepWaiting();
            }
            done += sent;
        }
    }

    @Override
    public final void close() throws IOException {
        try (connection) {
            if (!ended) {
                drain();
            }
        } finally {
            ended = true;
        }
    }

    /** To be called after each fruitless wait. Returns false if the caller is to give up. */
    final boolean keepWaiting() throws IOException {
        ended = true;
        connection.watchPeer();
        ended = stopping.getAsBoolean();
        return !ended;
    }

    /** Whether the peer is there; pauses briefly if not. */
    final boolean peerReady() {
        if (connection.peers.present()) {
            connection.heard();
            return true;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        return false;
    }
}
