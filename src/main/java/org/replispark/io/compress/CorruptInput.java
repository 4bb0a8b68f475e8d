package org.replispark.io.compress;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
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
    public interface Decoding<T> {
        T run() throws IOException;
    }

    /** Opens the stored bytes, so that their failures pass through {@link #check} unchanged. */
    public static InputStream openStored(ByteSource source, long offset) throws IOException {
        InputStream stored = source.opener().open(offset);
        return new BulkInputStream() {
            @Override
            protected int fill(byte[] into, int from, int length) {
                try {
                    return stored.read(into, from, length);
                } catch (IOException e) {
                    throw new UncheckedIOException(source.name() + ": " + e.getMessage(), e);
                }
            }

            @Override
            public void close() throws IOException {
                stored.close();
            }
        };
    }

    /** Reports whatever goes wrong in reading {@code decoded} as damage to the file. */
    public static InputStream checked(InputStream decoded, String file) {
        return new BulkInputStream() {
            @Override
            protected int fill(byte[] into, int from, int length) {
                return check(file, () -> decoded.read(into, from, length));
            }

            @Override
            public void close() throws IOException {
                decoded.close();
            }
        };
    }

    /** Runs a step, and reports whatever goes wrong in it as damage to the file. */
    public static <T> T check(String file, Decoding<T> decoding) {
        try {
            return decoding.run();
        } catch (InputException | UncheckedIOException e) {
            throw e;
        } catch (EOFException e) {
            throw found(file, "it ends too early");
        } catch (IOException | RuntimeException e) {
            // Decompressors throw unchecked exceptions too, such as an index out of bounds, on mangled input.
            throw found(file, e.getMessage() != null ? e.getMessage() : "it cannot be unpacked");
        }
    }

    public static InputException found(String file, String symptom) {
        return new InputException(
                file + ": the file is truncated or corrupt (" + symptom + "). Download or copy it again.");
    }
}
