package org.replispark.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.RetryableException;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.CorruptInput;

/**
 * A file that is read, as it was when the run began. Whoever opens it finds out if it has changed since.
 *
 * @param path its full address
 * @param modified milliseconds since 1970
 * @param tag the store's own mark of this version, if it has such; else null
 * @param member the worksheet or archived file that the location names after a {@code #}; else null
 * @param inLake whether an ingest wrote it. Such a file never changes, but a later ingest may delete it
 */
public record InputFile(
        String path,
        long bytes,
        long modified,
        @Nullable String tag,
        @Nullable String member,
        boolean inLake) implements Serializable {
    private static final int BUFFER_FOR_JUMPS = 1 << 10;

    private static final int MILLIS_A_SECOND = 1000;

    public static InputFile of(FileStatus status) {
        return of(status, null, false);
    }

    public static InputFile ofLake(FileStatus status) {
        return of(status, null, true);
    }

    private static InputFile of(FileStatus status, @Nullable String member, boolean inLake) {
        String tag = status instanceof EtagSource tagged ? tagged.getEtag() : null;
        return new InputFile(
                status.getPath().toString(),
                status.getLen(),
                status.getModificationTime(),
                tag == null || tag.isEmpty() ? null : tag.replace("\"", ""),
                member,
                inLake);
    }

    /** The one file at a location that the user gave; {@code what} says what it should be. */
    public static InputFile at(Storage storage, String location, String what) throws IOException {
        Optional<InputFile> whole = storage.status(storage.resolve(location))
                .filter(FileStatus::isFile)
                .map(InputFile::of);
        return (whole.isPresent() ? whole : memberAt(storage, location))
                .orElseThrow(() -> new InputException(location + ": there is no such " + what + ". Check the path."));
    }

    /** What a location of the form {@code FILE#MEMBER} names, if there is such a file. */
    public static Optional<InputFile> memberAt(Storage storage, String location) throws IOException {
        for (int mark = location.indexOf('#', 1);
                mark > 0 && mark < location.length() - 1;
                mark = location.indexOf('#', mark + 1)) {
            Optional<FileStatus> found =
                    storage.status(storage.resolve(location.substring(0, mark))).filter(FileStatus::isFile);
            if (found.isPresent()) {
                return Optional.of(of(found.get(), location.substring(mark + 1), false));
            }
        }
        return Optional.empty();
    }

    /** Its full address, with the member. */
    public String address() {
        return member == null ? path : path + "#" + member;
    }

    public Path hadoopPath() {
        return new Path(path);
    }

    /** What messages call it. */
    public String display() {
        return Locations.display(hadoopPath()) + (member == null ? "" : "#" + member);
    }

    public ByteSource source(Storage storage) {
        return new ByteSource(display(), bytes, offset -> openAt(storage, offset), member);
    }

    /** Opens it, if it is still the same file. */
    public FSDataInputStream open(Storage storage) {
        return open(storage, Storage.BUFFER_BYTES);
    }

    /** The same for a reader that jumps about, and reads either few bytes or a great many. Each jump fills the buffer again, so that is small. */
    public FSDataInputStream openForJumps(Storage storage) {
        return open(storage, BUFFER_FOR_JUMPS);
    }

    private FSDataInputStream open(Storage storage, int bufferBytes) {
        return CorruptInput.inStore(display(), () -> {
            FSDataInputStream in = openAnyVersion(storage, bufferBytes);
            try {
                // After opening, or it could be replaced in between.
                requireUnchanged(storage);
                return in;
            } catch (IOException | RuntimeException e) {
                in.close();
                throw e;
            }
        });
    }

    private FSDataInputStream openAnyVersion(Storage storage, int bufferBytes) throws IOException {
        try {
            return storage.open(hadoopPath(), bufferBytes);
        } catch (FileNotFoundException | AccessDeniedException | AccessControlException e) {
            if (storage.seesAsTheDriver(hadoopPath())) {
                requireUnchanged(storage);
            }
            throw new InputException(
                    display()
                            + ": the file cannot be opened. Check its permissions, and that it is at this path on every machine of the cluster.",
                    e);
        }
    }

    private InputStream openAt(Storage storage, long offset) {
        if (offset >= bytes) {
            return InputStream.nullInputStream();
        }
        FSDataInputStream in = open(storage);
        return CorruptInput.stored(
                CorruptInput.inStore(display(), () -> {
                    try {
                        in.seek(offset);
                        return in;
                    } catch (IOException e) {
                        in.close();
                        throw e;
                    }
                }),
                display());
    }

    /** Fails if any of the files that users may replace has been. */
    public static void requireUnchanged(Storage storage, List<InputFile> files) throws IOException {
        Parallel.forEach(files.stream().filter(file -> !file.inLake).toList(), file -> file.requireUnchanged(storage));
    }

    /** Does work that reads some files. If one changes meanwhile, that is the failure, and not the damage that it may have looked like. */
    public static <T> T whileUnchanged(Storage storage, List<InputFile> files, CorruptInput.Decoding<T> work)
            throws IOException {
        try {
            return work.run();
        } catch (InputException e) {
            requireUnchanged(storage, files);
            throw e;
        }
    }

    private void requireUnchanged(Storage storage) throws IOException {
        Optional<InputFile> now = storage.status(hadoopPath()).map(InputFile::of);
        // Each machine may have a copy of its own of a local file, made at another time.
        if (now.isPresent()
                && now.get().bytes == bytes
                && (inLake || !storage.seesAsTheDriver(hadoopPath()) || isVersionOf(now.get()))) {
            return;
        }
        throw new RetryableException(display()
                + (inLake
                        ? ": an ingest has replaced this study since the run began. Run again, and schedule the two in turn."
                        : ": the file has been " + (now.isPresent() ? "changed" : "removed")
                                + " since its header was read. Run again, once whatever writes it has finished."));
    }

    /** Some stores give whole seconds when asked for one file, and milliseconds in a listing. */
    private boolean isVersionOf(InputFile other) {
        if (tag != null && other.tag != null) {
            return tag.equals(other.tag);
        }
        long unit = modified % MILLIS_A_SECOND == 0 || other.modified % MILLIS_A_SECOND == 0 ? MILLIS_A_SECOND : 1;
        return modified / unit == other.modified / unit;
    }
}
