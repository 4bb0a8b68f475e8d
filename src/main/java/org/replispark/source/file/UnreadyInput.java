package org.replispark.source.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.storage.Locations;
import org.replispark.storage.Storage;

/** Refuses folders whose files, read as they lie, would give too many rows or too few. */
final class UnreadyInput {
    /** What HDFS, DistCp, gsutil, rclone, WinSCP, browsers and aria2 call a file until it is whole. */
    private static final Pattern BEING_COPIED = Pattern.compile(
            "(?:\\.distcp\\.tmp\\..*)|(.+?)(?:\\._COPYING_|_\\.gstmp|(?:\\.[0-9a-z]{8})?\\.partial|\\.filepart|\\.crdownload|\\.aria2)");

    private UnreadyInput() {}

    /** The name that a file which is being copied will have; empty text if that is unknown, and nothing for any other file. */
    static Optional<String> nameOnceCopied(String name) {
        Matcher copied = BEING_COPIED.matcher(name);
        return copied.matches() ? Optional.of(Objects.toString(copied.group(1), "")) : Optional.empty();
    }

    static InputException stillBeingCopied(Path file) {
        return new InputException(Locations.display(file)
                + ": this file is still being copied. Wait for that to finish; or, if the copy has died, delete it.");
    }

    /** Checks a file that is named in full. aria2 writes under the final name, and keeps a file beside it meanwhile. */
    static void checkFile(Storage storage, Path file) throws IOException {
        if (isVisible(storage, Locations.child(file.getParent(), file.getName() + ".aria2"))) {
            throw stillBeingCopied(Locations.child(file.getParent(), file.getName() + ".aria2"));
        }
    }

    /** Checks a folder whose files are to be read; {@code names} is what it holds. */
    static void checkFolder(Storage storage, Path folder, List<String> names) throws IOException {
        Optional<String> format = names.contains("_delta_log")
                ? Optional.of("Delta")
                : names.stream().anyMatch(name -> name.matches("\\.hoodie(_partition_metadata.*)?"))
                        ? Optional.of("Hudi")
                        : names.contains("metadata") && isIcebergs(storage, Locations.child(folder, "metadata"))
                                ? Optional.of("Iceberg")
                                : Optional.empty();
        if (format.isPresent()) {
            throw new InputException(Locations.display(folder) + ": this is a table of " + format.get()
                    + ", whose folder also holds rows that have been deleted or replaced. Read it through Spark's catalog, with --catalog-table"
                    + (format.get().equals("Delta")
                            ? " " + Words.shellQuote("delta.`" + Locations.display(folder) + "`")
                            : "")
                    + ".");
        }
        if (names.contains("_temporary") && !names.contains("_SUCCESS")) {
            throw new InputException(
                    Locations.display(folder)
                            + ": a job is still writing this folder, or has died doing so: it holds _temporary and no _SUCCESS. Wait for that job, or run it again.");
        }
    }

    /** Checks the folders above one, for as long as it may be a partition of a table, or its folder of data. */
    static void checkAbove(Storage storage, Path folder) throws IOException {
        for (Path inner = folder;
                inner.getParent() != null && inner.getName().matches("data|.+=.*");
                inner = inner.getParent()) {
            List<String> marks = new ArrayList<>();
            for (String mark : List.of("_delta_log", ".hoodie", "metadata")) {
                if (isVisible(storage, Locations.child(inner.getParent(), mark))) {
                    marks.add(mark);
                }
            }
            checkFolder(storage, inner.getParent(), marks);
        }
    }

    /** A user may be allowed a folder, and nothing beside it. */
    private static boolean isVisible(Storage storage, Path path) throws IOException {
        try {
            return storage.exists(path);
        } catch (AccessDeniedException | AccessControlException e) {
            return false;
        }
    }

    private static boolean isIcebergs(Storage storage, Path metadata) throws IOException {
        return storage.names(metadata).stream().anyMatch(name -> name.matches(".*\\.metadata\\.json(\\.gz)?"));
    }
}
