package org.nucast.io.zmq;

import java.io.IOException;
import java.util.function.BooleanSupplier;

/** Samples to a PUSH socket, as fast as the peer takes them. */
final class PushSink extends ZmqSink {
    /** JeroMQ writes to the network in batches of this size. */
    private static final int BATCH_BYTES = 8192;

    private static final int FRAMING_BYTES = 2;

    PushSink(Connection connection, MessageWriter writer, BooleanSupplier stopping) {
        super(connection, writer, stopping);
    }

    @Override
    int send(float[] iq, int offset, int count) throws IOException {
        byte[] message = writer.pack(iq, offset, count);
        while (!(peerReady() && connection.send(message, 0))) {
            if (!keepWaiting()) {
                return 0;
            }
        }
        return count;
    }

    /**
     * Lingering is not enough: JeroMQ closes as soon as its last batch is put together, even if a slow peer has left no
     * room to write it. Once a whole batch of empty messages has passed through the queue, the samples are out.
     */
    @Override
    void drain() throws IOException {
        byte[] empty = writer.empty();
        int due = BATCH_BYTES / (empty.length + FRAMING_BYTES) + 2 + connection.endpoint.queue();
        while (due > 0 && connection.peers.present()) {
            if (connection.send(empty, 0)) {
                due--;
            } else if (!keepWaiting()) {
                return;
            }
        }
    }
}
