package org.replispark.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.replispark.InputException;
import org.replispark.io.bytes.ByteSource;

/**
 * A file that is read, as it was when the run began.
 *
 * @param path its full address
 * @param modified milliseconds since 1970
 */
public record InputFile(String path, long bytes, long modified) implements Serializable {

    public static InputFile of(FileStatus status) {
        return new InputFile(status.getPath().toString(), status.getLen(), status.getModificationTime());
    }

    /** The one file at a location that the user gave; {@code what} says what it should be. */
    public static InputFile at(Storage storage, String location, String what) throws IOException {
        return of(storage.status(storage.resolve(location))
                .filter(FileStatus::isFile)
                .orElseThrow(() -> new InputException(location + ": there is no such " + what + ". Check the path.")));
    }

    public Path hadoopPath() {
        return new Path(path);
    }

    /** What messages call it. */
    public String display() {
        return Locations.display(hadoopPath());
    }

    public ByteSource source(Storage storage) {
        return new ByteSource(display(), bytes, offset -> openAt(storage, offset));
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
