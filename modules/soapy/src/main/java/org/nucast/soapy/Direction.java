package org.nucast.soapy;

/** Which way a channel's samples go. */
public enum Direction {
    TX("transmit"),
    RX("receive");

    private final String verb;

    Direction(String verb) {
        this.verb = verb;
    }

    int code() {
        return this == TX ? 0 : 1;
    }

    @Override
    public String toString() {
        return verb;
    }
}
