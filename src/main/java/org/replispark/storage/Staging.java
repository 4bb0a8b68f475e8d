package org.replispark.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.replispark.InputException;

/**
 * A hidden folder in which one writer prepares what it will publish. It lies inside the destination, so the destination
 * may be a mount point or a link, and publishing never crosses file systems.
 */
public final class Staging implements Closeable {
    private static final String KIND = "staging";
    private static final Duration LONGEST_RUN = Duration.ofDays(7);

    private final Storage storage;
    private final Path folder;
    private final boolean madeDestination;

    private Staging(Storage storage, Path folder, boolean madeDestination) {
        this.storage = storage;
        this.folder = folder;
        this.madeDestination = madeDestination;
    }

    /** Makes a staging folder in {@code destination}, and clears those of writers that have died. */
    public static Staging in(Storage storage, Path destination) throws IOException {
        boolean isNew = !storage.exists(destination);
        Path folder = Locations.child(destination, WorkEntry.newName(KIND));
        try {
            storage.makeFolder(folder);
        } catch (InterruptedIOException | SocketException e) {
            throw e;
        } catch (IOException e) {
            throw new InputException(
                    Locations.display(destination) + ": cannot write here. Check the path and its permissions.", e);
        }
        for (String name : storage.names(destination)) {
            if (WorkEntry.isOfKind(name, KIND) && WorkEntry.isAbandoned(name, LONGEST_RUN)) {
                storage.delete(Locations.child(destination, name));
            }
        }
        return new Staging(storage, folder, isNew);
    }

    /**
     * Deletes every other writer's staging folder. It is for the holder of a lock that writers keep for all their work: the
     * others are dead or have lost it, and what they have staged can then no longer be published.
     */
    public void clearOthers(FolderLock lock) throws IOException {
        List<String> names = storage.names(folder.getParent());
        lock.confirm();
        for (String name : names) {
            if (WorkEntry.isOfKind(name, KIND) && !name.equals(folder.getName())) {
                storage.delete(Locations.child(folder.getParent(), name));
            }
        }
    }

    public Path folder() {
        return folder;
    }

    /** Deletes whatever was not published, and the destination too if this made it and it is still empty. */
    @Override
    public void close() throws IOException {
        storage.delete(folder);
        Path destination = folder.getParent();
        if (madeDestination && storage.list(destination).isEmpty()) {
            try {
                storage.fileSystem(destination).delete(destination, false);
            } catch (IOException e) {
                // Another writer has just begun here, and the folder is now theirs.
            }
        }
    }
}
