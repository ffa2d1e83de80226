package dev.sigmax.base;

/** A fault that the user can mend. Its message says what is wrong, where, and what to do. */
public final class SigmaxException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A fault with its one-sentence explanation. */
    public SigmaxException(String message) {
        super(message);
    }

    /** A fault that another exception revealed. */
    public SigmaxException(String message, Throwable cause) {
        super(message, cause);
    }
}
