package org.nucast.io.zmq;

import java.util.Locale;

/** This end's kind of socket. Each sender is followed by the receiver that it pairs with. */
enum Role {
    PUSH,
    PULL,
    PUB,
    SUB,
    REP,
    REQ;

    boolean sends() {
        return ordinal() % 2 == 0;
    }

    Role peer() {
        return values()[ordinal() ^ 1];
    }

    /** The name of the block in GNU Radio Companion. */
    String block() {
        return "ZMQ " + name() + (sends() ? " Sink" : " Source");
    }

    @Override
    public String toString() {
        return "zmq-" + name().toLowerCase(Locale.ROOT);
    }
}
