package org.nucast.io.zmq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.function.Consumer;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.zeromq.ZMQ;

/** Samples from a PULL, SUB or REQ socket. */
final class ZmqSource implements SampleSource {
    private static final Logger LOG = LoggerFactory.getLogger(ZmqSource.class);
    private static final int ITEMS_PER_REQUEST = 1 << 15;
    private static final byte[] REQUEST = ByteBuffer.allocate(Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(ITEMS_PER_REQUEST)
            .array();

    private final Connection connection;
    private final Role role;
    private final Consumer<StreamTag> tagListener;
    private FloatBuffer unread = FloatBuffer.allocate(0);
    private boolean withinMessage;
    private boolean begun;
    private long skipped;

    /** Which of the peer's arrivals holds our request; a request dies with the connection that carried it. */
    private int askedArrival;

    ZmqSource(Connection connection, Consumer<StreamTag> tagListener) {
        this.connection = connection;
        this.tagListener = tagListener;
        role = connection.endpoint.role();
    }

    @Override
    public int read(float[] iq, int offset, int count) throws IOException {
        if (!unread.hasRemaining()) {
            receive();
        }
        int samples = Math.min(count, unread.remaining() / 2);
        unread.get(iq, 2 * offset, 2 * samples);
        return samples;
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public void close() {
        connection.close();
        if (skipped > 1) {
            LOG.warn("{}: skipped {} damaged messages in all", connection.endpoint, skipped);
        }
    }

    private void receive() throws IOException {
        if (role == Role.REQ && askedArrival != connection.peers.arrivals()) {
            ask();
        }
        byte[] frame = connection.receive(0);
        boolean isPrefix = frame != null && role != Role.PULL && !withinMessage && connection.socket.hasReceiveMore();
        if (isPrefix) {
            // A publisher's key, or the empty frame before a reply.
            frame = connection.receive(0);
        }
        if (frame == null) {
            connection.watchPeer();
            return;
        }
        withinMessage = connection.socket.hasReceiveMore();
        if (role == Role.REQ && !withinMessage) {
            ask();
        }
        accept(frame);
    }

    private void ask() throws IOException {
        int arrival = connection.peers.arrivals();
        boolean sent = connection.send(new byte[0], ZMQ.SNDMORE | ZMQ.DONTWAIT) && connection.send(REQUEST, 0);
        askedArrival = sent ? arrival : -1;
    }

    /** A bad first message means a wrongly set-up peer. Later ones are not worth ending a live run for. */
    private void accept(byte[] frame) {
        SampleMessage message;
        try {
            message = SampleMessage.parse(frame);
            message.requireWholeItems(connection.endpoint.channels());
        } catch (InvalidInputException e) {
            if (!begun) {
                throw new InvalidInputException(connection.endpoint + ": " + e.getMessage(), e);
            }
            if (skipped++ == 0) {
                LOG.warn("{}: skipping damaged messages: {}", connection.endpoint, e.getMessage());
            }
            return;
        }
        message.tags().forEach(tagListener);
        unread = message.iq();
        begun |= unread.hasRemaining();
    }
}
