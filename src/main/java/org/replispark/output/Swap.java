package org.replispark.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.replispark.storage.Locations;
import org.replispark.storage.Storage;

/**
 * Replaces a folder's result so that a crash at any step can be undone, without relying on atomic renames.
 *
 * <ol>
 *   <li>_SUCCESS, then the earlier files, move to a hidden folder.
 *   <li>A journal there lists the incoming files.
 *   <li>They move in, and _SUCCESS is written.
 *   <li>The hidden folder is deleted.
 * </ol>
 *
 * Call it only under the folder's lock.
 */
final class Swap {
    private static final String SUCCESS = "_SUCCESS";
    private static final String JOURNAL = ".incoming";

    private final Storage storage;
    private final Path folder;
    private final Path previous;

    Swap(Storage storage, Path folder) {
        this.storage = storage;
        this.folder = folder;
        this.previous = Locations.child(folder, ".replispark-previous");
    }

    boolean isUnfinished() throws IOException {
        return storage.exists(previous);
    }

    void replace(List<String> outgoing, Path staging, List<String> incoming) throws IOException {
        List<String> inTheWay = new ArrayList<>(List.of(SUCCESS));
        inTheWay.addAll(outgoing);
        try {
            for (String name : inTheWay) {
                if (storage.exists(Locations.child(folder, name))) {
                    move(folder, previous, name);
                }
            }
            storage.writeText(Locations.child(previous, JOURNAL), String.join("\n", incoming));
            for (String name : incoming) {
                move(staging, folder, name);
            }
            storage.writeText(Locations.child(folder, SUCCESS), "");
        } finally {
            recover();
        }
    }

    /** Finishes a replacement that got as far as _SUCCESS, and undoes any other. */
    void recover() throws IOException {
        if (!isUnfinished()) {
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
