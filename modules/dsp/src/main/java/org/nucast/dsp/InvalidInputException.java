package org.nucast.dsp;

/** A file, option or argument that cannot be used. The message names the cause and, where there is one, the cure. */
public class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
