package org.replispark.source.lake;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.replispark.InputException;
import org.replispark.Version;
import org.replispark.storage.FolderLock;
import org.replispark.storage.Locations;
import org.replispark.storage.Parallel;
import org.replispark.storage.Staging;
import org.replispark.storage.Storage;
import org.replispark.storage.WorkEntry;

/**
 * A lake, held under its lock by one ingest. Readers go by the highest manifest, so moving that in is the one step that changes what they see.
 *
 * <p>A holder may stall at any point, lose its lock, and go on. So whoever takes the lock first deletes the others' staging
 * folders, and with them any manifest that was about to be moved in; and a file is deleted only if it was seen before the lock was last confirmed.
 */
final class LakeFolder implements Closeable {
    /** Marks the folder of a study that the manifest does not have yet. Any other such folder is someone else's. */
    private static final String BEING_ADDED = "/_being-added";

    private final Storage storage;
    private final Path lake;
    private final Staging staging;
    private final FolderLock lock;

    private LakeFolder(Storage storage, Path lake, Staging staging, FolderLock lock) {
        this.storage = storage;
        this.lake = lake;
        this.staging = staging;
        this.lock = lock;
    }

    /** Takes the lock of a lake, or of a folder that is free to become one. */
    static LakeFolder lock(Storage storage, Path lake) throws IOException {
        if (LakeManifest.current(storage, lake).isEmpty()
                && storage.names(lake).stream()
                        .anyMatch(name -> !WorkEntry.matches(name) && !LakeManifest.isManifest(name))) {
            throw new InputException(Locations.display(lake)
                    + ": this is no lake, and it is not empty. Give a new or empty folder as --lake.");
        }
        Staging staging = Staging.in(storage, lake);
        try {
            return new LakeFolder(storage, lake, staging, FolderLock.take(storage, lake, Duration.ZERO));
        } catch (IOException | RuntimeException e) {
            staging.close();
            throw e;
        }
    }

    /** Clears what an ingest that died has left, and returns the lake's studies. */
    List<StoredStudy> recover() throws IOException {
        staging.clearOthers(lock);
        removeUnlisted();
        return LakeManifest.current(storage, lake).map(LakeManifest::studies).orElse(List.of());
    }

    Path staging() {
        return staging.folder();
    }

    /** Moves the files of the {@code fresh} studies in, and makes {@code all} the lake's content. */
    void publish(List<StoredStudy> fresh, List<StoredStudy> all) throws IOException {
        Optional<LakeManifest> before = LakeManifest.current(storage, lake);
        if (before.isEmpty()) {
            // A first ingest marks the folder before it moves data in, so that a crash leaves a lake and no stray
            // files.
            commit(0, List.of());
        }
        lock.confirm();
        try {
            Set<String> known = foldersOf(before);
            Parallel.forEach(
                    fresh.stream()
                            .map(study -> LakeWriter.folderOf(study.name()))
                            .filter(folder -> !known.contains(folder))
                            .toList(),
                    folder -> storage.writeText(Locations.child(lake, folder + BEING_ADDED), ""));
            Parallel.forEach(
                    fresh.stream().flatMap(study -> study.files().stream()).toList(),
                    file -> storage.move(Locations.child(staging(), file.path()), Locations.child(lake, file.path())));
            commit(before.map(LakeManifest::generation).orElse(0L) + 1, all);
        } finally {
            // It also says so if the lock is lost, which is then why the moves failed.
            removeUnlisted();
        }
    }

    private void commit(long generation, List<StoredStudy> studies) throws IOException {
        LakeManifest manifest = new LakeManifest(
                LakeManifest.versionFor(studies), Version.current().number(), generation, studies);
        Path staged = Locations.child(staging(), manifest.fileName());
        storage.writeText(staged, manifest.text());
        lock.confirm();
        storage.move(staged, Locations.child(lake, manifest.fileName()));
    }

    /** Deletes older manifests, and an ingest's data files that the current one does not list. */
    private void removeUnlisted() throws IOException {
        List<String> unlisted = unlisted();
        List<String> marks =
                unlisted.stream().filter(path -> path.endsWith(BEING_ADDED)).toList();
        Set<String> own = foldersOf(LakeManifest.current(storage, lake));
        marks.forEach(mark -> own.add(folderOf(mark)));
        lock.confirm();
        delete(unlisted.stream()
                .filter(path ->
                        LakeManifest.isManifest(path) || (LakeWriter.isDataFile(path) && own.contains(folderOf(path))))
                .toList());
        delete(marks);
    }

    private void delete(List<String> paths) throws IOException {
        Parallel.forEach(paths, path -> storage.delete(Locations.child(lake, path)));
    }

    private static String folderOf(String path) {
        return path.substring(0, path.indexOf('/'));
    }

    private static Set<String> foldersOf(Optional<LakeManifest> manifest) {
        return manifest.stream()
                .flatMap(found -> found.studies().stream())
                .map(study -> LakeWriter.folderOf(study.name()))
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** The files that are not the lake's, but that another program would take for its own. */
    List<String> foreignFiles() throws IOException {
        return unlisted().stream()
                .filter(path -> !path.matches("(.*/)?[._][^/]*"))
                .toList();
    }

    /** By their paths in the lake. */
    private List<String> unlisted() throws IOException {
        List<String> present = Parallel.map(
                        storage.names(lake),
                        name -> name.startsWith(LakeWriter.folderOf(""))
                                ? storage.names(Locations.child(lake, name)).stream()
                                        .map(file -> name + "/" + file)
                                        .toList()
                                : List.of(name))
                .stream()
                .flatMap(List::stream)
                .toList();
        Set<String> listed = new HashSet<>();
        LakeManifest.current(storage, lake).ifPresent(manifest -> {
            listed.add(manifest.fileName());
            manifest.studies().forEach(study -> study.files().forEach(file -> listed.add(file.path())));
        });
        return present.stream().filter(path -> !listed.contains(path)).toList();
    }

    @Override
    public void close() throws IOException {
        try (staging) {
            lock.close();
        }
    }
}
