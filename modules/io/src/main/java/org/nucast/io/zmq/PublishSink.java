package org.nucast.io.zmq;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.zeromq.ZMQ;

/**
 * Samples to a PUB socket, in real time. It starts with the first subscriber, and from then on runs whether or not
 * anyone listens. A subscriber that falls behind holds it up for a moment, and then loses messages.
 */
final class PublishSink extends ZmqSink {
    /** How many times a send may time out before the slow subscriber is passed over. */
    private static final int PATIENCE = 2000 / Connection.POLL_MILLIS;

    /** After a hold-up, no more than this much lost time is made good in a burst. */
    private static final long MAX_LAG_NANOS = 500_000_000;

    private final byte[] key;
    private final double nanosPerSample;
    private boolean subscribed;
    private long due = System.nanoTime();

    PublishSink(Connection connection, MessageWriter writer, BooleanSupplier stopping, double sampleRate) {
        super(connection, writer, stopping);
        key = connection.endpoint.key().getBytes(StandardCharsets.UTF_8);
        nanosPerSample = 1e9 / sampleRate;
        subscribed = connection.endpoint.waitSeconds() == 0;
    }

    @Override
    int send(float[] iq, int offset, int count) throws IOException {
        if (!subscribed) {
            subscribed = connection.receive(0) != null;
            due = System.nanoTime();
            return 0;
        }
        // Later subscriptions are of no interest, but would pile up.
        connection.receive(ZMQ.DONTWAIT);
        pace(count);
        byte[] message = writer.pack(iq, offset, count);
        int timeouts = 0;
        while (!publish(message, timeouts < PATIENCE)) {
            timeouts++;
        }
        return count;
    }

    /** Subscribers are promised nothing, so lingering will do. */
    @Override
    void drain() {}

    private boolean publish(byte[] message, boolean toAll) throws IOException {
        connection.socket.setXpubNoDrop(toAll);
        return (key.length == 0 || connection.send(key, ZMQ.SNDMORE)) && connection.send(message, 0);
    }

    private void pace(int samples) {
        long early = due - System.nanoTime();
        if (early > 0) {
            LockSupport.parkNanos(early);
        } else if (-early > MAX_LAG_NANOS) {
            due += -early - MAX_LAG_NANOS;
        }
        due += Math.round(samples * nanosPerSample);
    }
}
