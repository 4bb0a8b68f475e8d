package org.replispark.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.util.Optional;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.io.bytes.ByteSource;

/**
 * A file that is read, as it was when the run began.
 *
 * @param path its full address
 * @param modified milliseconds since 1970
 * @param member the worksheet or archived file that the location names after a {@code #}; else null
 */
public record InputFile(
        String path, long bytes, long modified, @Nullable String member) implements Serializable {

    public static InputFile of(FileStatus status) {
        return new InputFile(status.getPath().toString(), status.getLen(), status.getModificationTime(), null);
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
                InputFile file = of(found.get());
                return Optional.of(new InputFile(file.path, file.bytes, file.modified, location.substring(mark + 1)));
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

    public FSDataInputStream open(Storage storage) throws IOException {
        try {
            return storage.open(hadoopPath());
        } catch (FileNotFoundException | AccessDeniedException | AccessControlException e) {
            throw new InputException(
                    display() + ": the file cannot be opened. Check its permissions, and that it is at this path on"
                            + " every machine of the cluster.",
                    e);
        }
    }

    private InputStream openAt(Storage storage, long offset) throws IOException {
        if (offset >= bytes) {
            return InputStream.nullInputStream();
        }
        FSDataInputStream in = open(storage);
        try {
            in.seek(offset);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}
