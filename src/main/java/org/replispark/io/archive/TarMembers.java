package org.replispark.io.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.BulkInputStream;
import org.replispark.io.compress.CorruptInput;

/** The files of a tar. */
final class TarMembers implements Members {
    private static final int BLOCK_BYTES = 512;

    private final String file;
    private final InputStream watched;
    private final TarArchiveInputStream tar;
    private long zerosAtEnd;

    TarMembers(InputStream packed, String file) {
        this.file = file;
        watched = new BulkInputStream() {
            @Override
            protected int fill(byte[] into, int from, int length) throws IOException {
                int read = packed.read(into, from, length);
                int zeros = 0;
                while (zeros < read && into[from + read - 1 - zeros] == 0) {
                    zeros++;
                }
                zerosAtEnd = zeros < read ? zeros : zerosAtEnd + zeros;
                return read;
            }

            @Override
            public void close() throws IOException {
                packed.close();
            }
        };
        tar = new TarArchiveInputStream(watched, UTF_8.name());
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor has another signature in early Spark 3.5 releases.
    public @Nullable String next() throws IOException {
        TarArchiveEntry entry;
        do {
            entry = CorruptInput.<@Nullable TarArchiveEntry>checkLibrary(file, tar::getNextTarEntry);
        } while (entry != null && (!entry.isFile() || entry.isSymbolicLink() || entry.isLink()));
        if (entry != null) {
            return entry.getName();
        }
        // Reading on checks an outer checksum. A tar ends with empty blocks, and one cut between two files has none.
        watched.transferTo(OutputStream.nullOutputStream());
        if (zerosAtEnd < BLOCK_BYTES) {
            throw new EOFException();
        }
        return null;
    }

    @Override
    public InputStream content() {
        return CorruptInput.ofLibrary(file, () -> CloseShieldInputStream.wrap(tar));
    }

    @Override
    public void close() throws IOException {
        tar.close();
    }
}
