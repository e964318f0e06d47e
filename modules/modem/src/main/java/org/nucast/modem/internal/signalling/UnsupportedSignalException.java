package org.nucast.modem.internal.signalling;

/** A signal that is understood well enough to say why it cannot be decoded. The message says what it is. */
public final class UnsupportedSignalException extends Exception {
    private static final long serialVersionUID = 1;

    public UnsupportedSignalException(String what) {
        super(what);
    }
}
