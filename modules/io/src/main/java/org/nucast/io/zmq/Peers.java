package org.nucast.io.zmq;

import zmq.ZMQ;

/** Whether anyone is at the other end, from a socket's events. They arrive on JeroMQ's own thread. */
final class Peers {
    static final int EVENTS = ZMQ.ZMQ_EVENT_CONNECTED
            | ZMQ.ZMQ_EVENT_ACCEPTED
            | ZMQ.ZMQ_EVENT_HANDSHAKE_PROTOCOL
            | ZMQ.ZMQ_EVENT_DISCONNECTED;

    /** A socket of the wrong kind greets and then hangs up, so a peer counts only once it has stayed this long. */
    private static final long SETTLING_NANOS = 150_000_000;

    private int connections;
    private int arrivals;
    private boolean greeted;
    private long greetedAt;

    synchronized void note(int event) {
        switch (event) {
            case ZMQ.ZMQ_EVENT_HANDSHAKE_PROTOCOL -> {
                arrivals++;
                if (!greeted) {
                    greeted = true;
                    greetedAt = System.nanoTime();
                }
            }
            case ZMQ.ZMQ_EVENT_DISCONNECTED -> {
                connections = Math.max(0, connections - 1);
                greeted &= connections > 0;
            }
            default -> connections++;
        }
    }

    synchronized boolean connected() {
        return connections > 0;
    }

    synchronized boolean present() {
        return greeted && System.nanoTime() - greetedAt > SETTLING_NANOS;
    }

    /** How many times a ZeroMQ socket has answered, whether or not it stayed. */
    synchronized int arrivals() {
        return arrivals;
    }
}
