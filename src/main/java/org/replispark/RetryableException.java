package org.replispark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A failure that is neither the input's fault nor replispark's, and that a retry may cure. The message says what happened. */
public final class RetryableException extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    public RetryableException(String message) {
        this(message, null);
    }

    public RetryableException(String message, @Nullable Throwable cause) {
        super(message, new IOException(message, cause));
    }

    /** Finds one behind a failure, such as a library's or a Spark job's. */
    public static Optional<RetryableException> behind(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RetryableException found) {
                return Optional.of(found);
            }
        }
        return Optional.empty();
    }
}
