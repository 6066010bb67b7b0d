package io.regimevol;

/**
 * Data, parameters, options or a file that cannot be used. The message names the cause, and the call that threw has
 * changed nothing.
 */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Creates a refusal whose message can be shown to a user as it is. */
    public BadInputException(String message) {
        super(message);
    }

    /** Creates a refusal that keeps the lower-level failure behind it. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
