package org.replispark.io.archive;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files of an archive, one after another. */
interface Members extends Closeable {
    /** Moves to the next file and returns its name, or null after the last. */
    @Nullable
    String next() throws IOException;

    /** The current file's content. Closing it leaves the archive open. */
    InputStream content() throws IOException;

    /** The names of all its files, if the archive has an index of them; else none. */
    default List<String> index() {
        return List.of();
    }
}
