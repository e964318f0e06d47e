package org.nucast.io.zmq;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;
import zmq.Msg;

/** An open socket, which knows whether its peer is there and says so when it is not. For one thread. */
final class Connection implements Closeable {
    static final int MAX_MESSAGE_BYTES = 64 << 20;

    /** No call blocks for longer, so that the caller stays in charge. */
    static final int POLL_MILLIS = 100;

    private static final double WARN_AFTER_SECONDS = 3;

    /** JeroMQ now and then stalls in a handshake; giving up on one leads to the next try. */
    private static final int HANDSHAKE_MILLIS = 5000;

    private static final int LINGER_MILLIS = 1000;
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

    final ZmqEndpoint endpoint;
    final ZMQ.Socket socket;
    final Peers peers = new Peers();

    private final ZMQ.Context context = ZMQ.context(1);
    private volatile int oversized;
    private long lastHeard = System.nanoTime();
    private boolean everHeard;
    private boolean warned;
    private boolean closed;

    Connection(ZmqEndpoint endpoint) throws IOException {
        this.endpoint = endpoint;
        context.setNotificationExceptionHandler((thread, e) -> LOG.debug("{}: {}", endpoint, e.toString()));
        socket = context.socket(type(endpoint.role()));
        configure();
        try {
            if (!(endpoint.binds() ? socket.bind(endpoint.address()) : socket.connect(endpoint.address()))) {
                throw new ZMQException(socket.errno());
            }
        } catch (ZMQException | IllegalArgumentException e) {
            close();
            throw new IOException(endpoint + ": " + cannotOpen(), e);
        }
    }

    /** The next frame, or null if none came in time. */
    byte @Nullable [] receive(int flags) throws IOException {
        byte[] frame = call(() -> socket.recv(flags));
        if (oversized > 0) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "%s: a message of %d bytes is over the limit of %d MiB; send smaller ones",
                    endpoint,
                    oversized,
                    MAX_MESSAGE_BYTES >> 20));
        }
        if (frame != null) {
            heard();
        }
        return frame;
    }

    /** Returns false if the queue stayed full. */
    boolean send(byte[] frame, int flags) throws IOException {
        return call(() -> socket.send(frame, flags));
    }

    /** Notes a sign of life. */
    void heard() {
        if (warned) {
            LOG.info("{}: connected", endpoint);
        }
        lastHeard = System.nanoTime();
        everHeard = true;
        warned = false;
    }

    /**
     * To be called while waiting. Warns once when the peer has been away a while, and fails when it has been away too
     * long, except that a receiver which has had a peer waits for ever.
     */
    void watchPeer() throws IOException {
        checkInterrupt();
        if (peers.present()) {
            heard();
            return;
        }
        double away = (System.nanoTime() - lastHeard) / 1e9;
        if (away > endpoint.waitSeconds() && (endpoint.role().sends() || !everHeard)) {
            throw new IOException(String.format(
                    Locale.ROOT, "%s: %s, for %.0f s; start it, or add ?wait=forever", endpoint, absence(), away));
        }
        if (away > WARN_AFTER_SECONDS && !warned) {
            warned = true;
            LOG.warn("{}: {}; waiting", endpoint, absence());
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            socket.setLinger(endpoint.role().sends() && peers.connected() ? LINGER_MILLIS : 0);
            socket.close();
            context.term();
        }
    }

    /**
     * XPUB shows when a subscriber is ready. REQ and REP must strictly take turns, and wedge if a peer dies in
     * between, so DEALER plays both.
     */
    private static SocketType type(Role role) {
        return switch (role) {
            case PUSH -> SocketType.PUSH;
            case PULL -> SocketType.PULL;
            case PUB -> SocketType.XPUB;
            case SUB -> SocketType.SUB;
            case REP, REQ -> SocketType.DEALER;
        };
    }

    private void configure() {
        socket.setHWM(endpoint.queue());
        socket.setReceiveTimeOut(POLL_MILLIS);
        socket.setSendTimeOut(POLL_MILLIS);
        socket.setHandshakeIvl(HANDSHAKE_MILLIS);
        socket.setIPv6(endpoint.address().contains("["));
        socket.setTCPKeepAlive(1);
        socket.setMsgAllocator(this::allocate);
        socket.base().setEventHook(event -> peers.note(event.event), Peers.EVENTS);
        switch (endpoint.role()) {
            case SUB -> socket.subscribe(endpoint.key().getBytes(StandardCharsets.UTF_8));
            case REP -> socket.base().setSocketOpt(zmq.ZMQ.ZMQ_AS_TYPE, zmq.ZMQ.ZMQ_REP);
            default -> {}
        }
    }

    /** ZeroMQ's own limit would hang up on a large message without a word. */
    private Msg allocate(int bytes) {
        if (bytes > MAX_MESSAGE_BYTES && oversized == 0) {
            oversized = bytes;
        }
        return new Msg(oversized > 0 ? 0 : bytes);
    }

    private String absence() {
        String block = endpoint.role().peer().block();
        if (everHeard) {
            return "the " + block + " has gone";
        }
        if (peers.arrivals() > 0) {
            return "a socket answers but hangs up, so it is no " + block;
        }
        return "no " + block + (endpoint.binds() ? " has connected" : " is listening");
    }

    private String cannotOpen() {
        if (endpoint.binds()) {
            return "cannot listen there, as the port is taken or the address is not this machine's;"
                    + " if the peer listens, add ?connect";
        }
        return "cannot connect, as the host is unknown";
    }

    private <T extends @Nullable Object> T call(Supplier<T> operation) throws IOException {
        try {
            return operation.get();
        } catch (ZMQException e) {
            checkInterrupt();
            throw new IOException(endpoint + ": " + e.getMessage(), e);
        }
    }

    private static void checkInterrupt() throws InterruptedIOException {
        if (Thread.interrupted()) {
            throw new InterruptedIOException("interrupted while waiting for a ZeroMQ peer");
        }
    }
}
