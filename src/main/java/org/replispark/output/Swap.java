package org.replispark.output;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.replispark.storage.FolderLock;
import org.replispark.storage.Locations;
import org.replispark.storage.Parallel;
import org.replispark.storage.Storage;

/**
 * Replaces a folder's result so that a crash at any step can be undone, without relying on atomic renames.
 *
 * <ol>
 *   <li>_SUCCESS, then the earlier files, move to a hidden folder.
 *   <li>A journal there lists the incoming files.
 *   <li>They move in, and then the new _SUCCESS.
 *   <li>The hidden folder is deleted.
 * </ol>
 *
 *
 */
final class Swap {
    static final String SUCCESS = "_SUCCESS";
    private static final String PREVIOUS = ".replispark-previous";
    private static final String JOURNAL = ".incoming";

    private final Storage storage;
    private final Path folder;
    private final Path previous;

    private final FolderLock lock;

    /** An entry of the new result. */
    @FunctionalInterface
    interface Incoming {
        void putAt(Path target) throws IOException;
    }

    Swap(Storage storage, Path folder, FolderLock lock) {
        this.storage = storage;
        this.folder = folder;
        this.lock = lock;
        this.previous = Locations.child(folder, PREVIOUS);
    }

    static boolean isUnfinished(Storage storage, Path folder) throws IOException {
        return storage.exists(Locations.child(folder, PREVIOUS));
    }

    void replace(List<String> outgoing, Map<String, Incoming> incoming, Path marker) throws IOException {
        lock.confirm();
        try {
            if (storage.exists(Locations.child(folder, SUCCESS))) {
                move(folder, previous, SUCCESS);
            }
            Parallel.forEach(outgoing, name -> move(folder, previous, name));
            storage.writeText(Locations.child(previous, JOURNAL), String.join("\n", incoming.keySet()));
            Parallel.forEach(
                    List.copyOf(incoming.entrySet()),
                    entry -> entry.getValue().putAt(Locations.child(folder, entry.getKey())));
            lock.confirm();
            storage.move(marker, Locations.child(folder, SUCCESS));
        } finally {
            // Whoever has taken the lock over does this instead.
            if (!lock.isLost()) {
                recover();
            }
        }
    }

    /** Finishes a replacement that got as far as _SUCCESS, and undoes any other. */
    void recover() throws IOException {
        if (!isUnfinished(storage, folder)) {
            return;
        }
        if (!storage.exists(Locations.child(folder, SUCCESS))) {
            Path journal = Locations.child(previous, JOURNAL);
            if (storage.exists(journal)) {
                List<String> incoming = storage.readText(journal).lines().toList();
                for (String name : storage.names(folder)) {
                    if (incoming.contains(name)) {
                        storage.delete(Locations.child(folder, name));
                    }
                }
                storage.delete(journal);
            }
            for (String name : storage.names(previous)) {
                if (!name.equals(SUCCESS)) {
                    restore(previous, folder, name);
                }
            }
            if (storage.exists(Locations.child(previous, SUCCESS))) {
                restore(previous, folder, SUCCESS);
            }
        }
        storage.delete(previous);
    }

    /** Moves back an entry whose move may have been cut short: on an object store it can then be in both places. */
    private void restore(Path from, Path to, String name) throws IOException {
        Path target = Locations.child(to, name);
        if (!storage.exists(target)) {
            move(from, to, name);
        } else if (storage.status(target).filter(FileStatus::isDirectory).isPresent()) {
            for (String inside : storage.names(Locations.child(from, name))) {
                restore(Locations.child(from, name), target, inside);
            }
        }
    }

    private void move(Path from, Path to, String name) throws IOException {
        storage.move(Locations.child(from, name), Locations.child(to, name));
    }
}
