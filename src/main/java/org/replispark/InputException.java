package org.replispark;

import java.util.Optional;

/** A mistake in the user's options or input. The message says where, what was found and what to try. */
@PublicApi
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Finds the input error behind a failure, such as a Spark job that one aborted. */
    public static Optional<InputException> behind(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException found) {
                return Optional.of(found);
            }
        }
        return Optional.empty();
    }
}
