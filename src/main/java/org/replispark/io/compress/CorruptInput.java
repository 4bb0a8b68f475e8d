package org.replispark.io.compress;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.io.bytes.BulkInputStream;
import org.replispark.io.bytes.ByteSource;

/**
 * Tells a damaged file, which is the user's to mend, from a failing disk or network, which a retry may cure. Both reach
 * a reader as an {@link IOException} from the decompressor, so failures of the store are marked on their way in.
 */
public final class CorruptInput {
    private CorruptInput() {}

    /** A step that decodes a file's bytes. */
    @FunctionalInterface
    public interface Decoding<T extends @Nullable Object> {
        T run() throws IOException;
    }

    /** Opens the stored bytes, so that their failures pass through {@link #check} unchanged. */
    public static InputStream openStored(ByteSource source, long offset) throws IOException {
        InputStream stored = source.opener().open(offset);
        return through(stored, (into, from, length) -> {
            try {
                return stored.read(into, from, length);
            } catch (IOException e) {
                throw new UncheckedIOException(source.name() + ": " + e.getMessage(), e);
            }
        });
    }

    /** Reports an I/O error in reading {@code decoded} as damage to the file. */
    public static InputStream checked(InputStream decoded, String file) {
        return through(decoded, (into, from, length) -> check(file, () -> decoded.read(into, from, length)));
    }

    /** Runs a step of replispark's own decoders. They report damage as an I/O error, and anything else is their bug. */
    public static <T extends @Nullable Object> T check(String file, Decoding<T> decoding) {
        try {
            return decoding.run();
        } catch (EOFException e) {
            throw found(file, "it ends too early");
        } catch (IOException e) {
            throw found(file, e);
        }
    }

    /** Runs a step of a library's decoder, which on mangled input may throw anything, such as an index out of bounds. */
    public static <T extends @Nullable Object> T checkLibrary(String file, Decoding<T> decoding) {
        try {
            return check(file, decoding);
        } catch (InputException | UncheckedIOException e) {
            throw e;
        } catch (RuntimeException e) {
            throw found(file, e);
        }
    }

    /** Opens a library's decoder, and reports whatever goes wrong in it as damage to the file. */
    public static InputStream ofLibrary(String file, Decoding<InputStream> opening) {
        InputStream decoded = checkLibrary(file, opening);
        return through(decoded, (into, from, length) -> checkLibrary(file, () -> decoded.read(into, from, length)));
    }

    private static InputException found(String file, Exception failure) {
        return found(file, failure.getMessage() != null ? failure.getMessage() : "it cannot be unpacked");
    }

    private interface Filling {
        int fill(byte[] into, int from, int length);
    }

    private static InputStream through(InputStream underlying, Filling filling) {
        return new BulkInputStream() {
            @Override
            protected int fill(byte[] into, int from, int length) {
                return filling.fill(into, from, length);
            }

            @Override
            public void close() throws IOException {
                underlying.close();
            }
        };
    }

    public static InputException found(String file, String symptom) {
        if (SplitPieces.isNamedLikeOne(file)) {
            return SplitPieces.refusal(file);
        }
        return new InputException(
                file + ": the file is truncated or corrupt (" + symptom + "). Download or copy it again.");
    }
}
