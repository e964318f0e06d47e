package org.nucast.io.zmq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.zeromq.ZMQ;

/** Samples to one REQ socket, as it asks for them. */
final class ReplySink extends ZmqSink {
    /** How many waits in a row make a peer's silence suspect. */
    private static final int SILENT_WAITS = 1000 / Connection.POLL_MILLIS;

    /** More frames before a request than any chain of proxies adds. */
    private static final int MAX_ENVELOPE = 16;

    /** The frames that came before the request, and must go before the reply. */
    private final List<byte[]> envelope = new ArrayList<>();

    /** The latest of the peer's arrivals that has been heard from or prompted. */
    private int servedArrival;

    private int silentWaits;

    ReplySink(Connection connection, MessageWriter writer, BooleanSupplier stopping) {
        super(connection, writer, stopping);
    }

    @Override
    int send(float[] iq, int offset, int count) throws IOException {
        if (!peerReady()) {
            return 0;
        }
        long wanted = latestRequest();
        if (wanted < 0) {
            promptIfWedged();
            return 0;
        }
        servedArrival = connection.peers.arrivals();
        silentWaits = 0;
        int samples = (int) Math.min(count, Math.min(wanted, count) * connection.endpoint.channels());
        return reply(writer.pack(iq, offset, samples)) ? samples : 0;
    }

    /** The next request shows that the last reply has arrived. */
    @Override
    void drain() throws IOException {
        int waits = 0;
        while (waits < SILENT_WAITS && connection.peers.present() && latestRequest() < 0) {
            waits++;
        }
    }

    /** How many items are wanted, or -1. A peer asks once at a time, so any earlier request is a dead peer's. */
    private long latestRequest() throws IOException {
        long wanted = -1;
        for (byte[] frame = connection.receive(0); frame != null; frame = connection.receive(ZMQ.DONTWAIT)) {
            wanted = readRequest(frame);
        }
        return wanted;
    }

    private long readRequest(byte[] firstFrame) throws IOException {
        envelope.clear();
        byte[] frame = firstFrame;
        while (frame != null && connection.socket.hasReceiveMore()) {
            if (envelope.size() < MAX_ENVELOPE) {
                envelope.add(frame);
            }
            frame = connection.receive(0);
        }
        return frame == null || frame.length < Integer.BYTES
                ? Long.MAX_VALUE
                : Integer.toUnsignedLong(
                        ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN).getInt());
    }

    /**
     * A flowgraph that outlives a sender still awaits the reply to the last request that it sent there, and never asks
     * again. An empty reply frees it; a peer that awaits none ignores it.
     */
    private void promptIfWedged() throws IOException {
        if (servedArrival != connection.peers.arrivals() && ++silentWaits == SILENT_WAITS) {
            servedArrival = connection.peers.arrivals();
            silentWaits = 0;
            envelope.clear();
            envelope.add(new byte[0]);
            reply(writer.empty());
        }
    }

    private boolean reply(byte[] message) throws IOException {
        for (byte[] frame : envelope) {
            if (!connection.send(frame, ZMQ.SNDMORE)) {
                return false;
            }
        }
        return connection.send(message, 0);
    }
}
