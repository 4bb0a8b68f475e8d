package org.replispark.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.hadoop.fs.Path;
import org.replispark.InputException;

/**
 * Lets one writer at a time publish into a folder. A contender writes its own lock file and then looks for others; if it
 * sees one it withdraws and tries again. That needs no atomic create, which object stores lack.
 */
public final class FolderLock implements Closeable {
    private static final String KIND = "lock";
    private static final Duration LONGEST_HOLD = Duration.ofHours(1);
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Storage storage;
    private final Path file;

    private FolderLock(Storage storage, Path file) {
        this.storage = storage;
        this.file = file;
    }

    /** Work done under the lock. */
    @FunctionalInterface
    public interface Action {
        void run() throws IOException;
    }

    /** Runs {@code action} while no other writer publishes into {@code folder}. */
    public static void holding(Storage storage, Path folder, Action action) throws IOException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (true) {
            Optional<String> rival;
            try (FolderLock lock = new FolderLock(storage, Locations.child(folder, WorkEntry.newName(KIND)))) {
                storage.writeText(lock.file, "");
                rival = lock.rival();
                if (rival.isEmpty()) {
                    action.run();
                    return;
                }
            }
            if (Instant.now().isAfter(deadline)) {
                throw new InputException(Locations.display(folder) + ": another run is writing here. Wait for it, or,"
                        + " if it has died, delete its lock " + rival.get() + ".");
            }
            pause();
        }
    }

    private Optional<String> rival() throws IOException {
        for (String name : storage.names(file.getParent())) {
            if (WorkEntry.isOfKind(name, KIND) && !name.equals(file.getName())) {
                if (!WorkEntry.isAbandoned(name, LONGEST_HOLD)) {
                    return Optional.of(name);
                }
                storage.delete(Locations.child(file.getParent(), name));
            }
        }
        return Optional.empty();
    }

    private static void pause() throws InterruptedIOException {
        try {
            Thread.sleep(ThreadLocalRandom.current().nextLong(20, 400));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for a folder's lock");
        }
    }

    @Override
    public void close() throws IOException {
        storage.delete(file);
    }
}
