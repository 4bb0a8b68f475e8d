package org.replispark.io.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.ReaderInputStream;
import org.replispark.InputException;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.Bgzf;
import org.replispark.io.compress.Compression;
import org.replispark.io.compress.CorruptInput;

/**
 * A whole file as bytes in an ASCII-compatible encoding, unpacked and with UTF-16 or UTF-32 turned to UTF-8.
 *
 * @param layers the compressions met, outermost first
 * @param newline the byte that ends a line: CR only if the file has no LF
 */
record TextContent(InputStream stream, List<Compression> layers, Charset charset, byte newline) {
    private static final int SAMPLE_BYTES = 1 << 16;
    /** Browsers and archives sometimes pack a packed file again; a file that goes on is a bomb. */
    private static final int MOST_LAYERS = 3;

    static TextContent open(ByteSource source) throws IOException {
        InputStream stored = CorruptInput.openStored(source, 0);
        try {
            return CorruptInput.check(source.name(), () -> decode(source, stored));
        } catch (RuntimeException e) {
            stored.close();
            throw e;
        }
    }

    private static TextContent decode(ByteSource source, InputStream stored) throws IOException {
        String file = source.name();
        List<Compression> layers = new ArrayList<>();
        PushbackInputStream in = new PushbackInputStream(stored, SAMPLE_BYTES);
        Compression packing;
        while ((packing = Compression.sniff(peek(in, Compression.HEAD_BYTES), file)) != Compression.NONE) {
            if (packing == Compression.BGZF && layers.isEmpty() && !Bgzf.hasEndMarker(source)) {
                throw CorruptInput.found(file, "BGZF's end-of-file block is missing");
            }
            if (layers.size() == MOST_LAYERS) {
                throw new InputException(file + ": the file is compressed over and over. Unpack it first.");
            }
            layers.add(packing);
            in = new PushbackInputStream(packing.unpack(in, file), SAMPLE_BYTES);
        }
        Charset charset = charsetOf(peek(in, 4));
        if (!charset.equals(UTF_8)) {
            in = new PushbackInputStream(Transcoder.open(in, charset), SAMPLE_BYTES);
        }
        byte[] sample = peek(in, SAMPLE_BYTES);
        requireText(sample, file);
        return new TextContent(CorruptInput.checked(in, file), List.copyOf(layers), charset, newlineOf(sample));
    }

    private static byte[] peek(PushbackInputStream in, int count) throws IOException {
        byte[] head = in.readNBytes(count);
        in.unread(head);
        return head;
    }

    /** By the byte-order mark, or else by the zero bytes that wide encodings give a header's ASCII letters. */
    private static Charset charsetOf(byte[] head) {
        if (head.length < 4) {
            return UTF_8;
        }
        boolean littleEndianMark = head[0] == (byte) 0xff && head[1] == (byte) 0xfe;
        boolean bigEndianMark = head[0] == (byte) 0xfe && head[1] == (byte) 0xff;
        if (littleEndianMark && head[2] == 0 && head[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (head[0] == 0 && head[1] == 0 && head[2] == (byte) 0xfe && head[3] == (byte) 0xff) {
            return Charset.forName("UTF-32BE");
        }
        if (littleEndianMark || (head[0] > 0 && head[1] == 0 && head[2] > 0 && head[3] == 0)) {
            return UTF_16LE;
        }
        return bigEndianMark || (head[0] == 0 && head[1] > 0 && head[2] == 0 && head[3] > 0) ? UTF_16BE : UTF_8;
    }

    private static void requireText(byte[] sample, String file) {
        int checked = Math.min(sample.length, 4096);
        int control = 0;
        for (int i = 0; i < checked; i++) {
            if (sample[i] >= 0 && sample[i] < ' ' && "\t\n\r\f\032".indexOf(sample[i]) < 0) {
                control++;
            }
        }
        if (control > checked / 50) {
            throw new InputException(file + ": this is a binary file, not a text table. Give the summary statistics"
                    + " as text (TSV, CSV or space-separated) or as Parquet.");
        }
    }

    private static byte newlineOf(byte[] sample) {
        int returns = 0;
        int feeds = 0;
        for (int i = 0; i < sample.length; i++) {
            feeds += sample[i] == '\n' ? 1 : 0;
            // A CR that ends a full sample may be half of a CRLF.
            returns += sample[i] == '\r' && i < SAMPLE_BYTES - 1 ? 1 : 0;
        }
        // An editor may have put an LF at the end of a CR file, or a spreadsheet one inside a cell.
        return (byte) (returns > 2 * feeds ? '\r' : '\n');
    }

    /** Apart, so that reading an ordinary file does not load Commons IO. */
    private static final class Transcoder {
        @SuppressWarnings("deprecation") // Its builder is missing from the Commons IO of early Spark 3.5 releases.
        static InputStream open(InputStream in, Charset charset) {
            return new ReaderInputStream(new InputStreamReader(in, charset), UTF_8, SAMPLE_BYTES);
        }
    }
}
