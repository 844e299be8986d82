package org.vicino.scratch.openfire;

/** The server did not start, ended unexpectedly, or refused a command. */
public final class OpenfireFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OpenfireFailure(String message) {
        super(message);
    }

    OpenfireFailure(String message, Throwable cause) {
        super(message, cause);
    }
}
