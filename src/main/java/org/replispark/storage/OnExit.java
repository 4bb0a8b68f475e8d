package org.replispark.storage;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.ShutdownHookManager;

/** Tidies up when the JVM is told to end, as by Ctrl-C or a scheduler. */
public final class OnExit {
    /** After Spark has stopped its tasks, at 50, and before Hadoop closes its file systems, at 10. */
    private static final int PRIORITY = 15;

    private static final Duration LONGEST = Duration.ofMinutes(10);

    private OnExit() {}

    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }

    /** Does some work, during which the end of the JVM closes {@code open}. */
    public static <T> T closing(Closeable open, Work<T> work) throws IOException {
        Runnable hook = () -> {
            try {
                open.close();
            } catch (IOException e) {
                // The next run in this folder clears what is left.
            }
        };
        ShutdownHookManager hooks = ShutdownHookManager.get();
        hooks.addShutdownHook(hook, PRIORITY, LONGEST.toSeconds(), TimeUnit.SECONDS);
        try {
            return work.run();
        } finally {
            try {
                hooks.removeShutdownHook(hook);
            } catch (IllegalStateException e) {
                // The JVM is already shutting down, and runs the hook.
            }
        }
    }
}
