package org.replispark.io.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.io.input.ReaderInputStream;
import org.replispark.InputException;
import org.replispark.io.archive.Unpacked;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.Compression;
import org.replispark.io.compress.CorruptInput;
import org.replispark.io.compress.SplitPieces;

/**
 * A whole file as bytes in an ASCII-compatible encoding, unpacked and with UTF-16 or UTF-32 turned to UTF-8.
 * @param unpacked how the file was packed; its own stream is spent
 * @param newline the byte that ends a line: CR only if the file has no LF
 */
record TextContent(InputStream stream, Unpacked unpacked, Charset charset, byte newline) {
    private static final int SAMPLE_BYTES = 1 << 16;
    private static final int HEADER_SAMPLE_BYTES = 1 << 12;

    static TextContent open(ByteSource source, Predicate<String> isKnown) throws IOException {
        return open(source, isKnown, SAMPLE_BYTES);
    }

    /** The bytes of a file whose format is known already, so that little of it need be looked at first. */
    static InputStream reopen(ByteSource source) throws IOException {
        return open(source, name -> false, HEADER_SAMPLE_BYTES).stream;
    }

    /** Opens it for a reader that wants only the first line, so that little more than that is unpacked. */
    static TextContent openForHeader(ByteSource source, Predicate<String> isKnown) throws IOException {
        TextContent content = open(source, isKnown, HEADER_SAMPLE_BYTES);
        InputStream inSmallReads = new FilterInputStream(content.stream) {
            @Override
            public int read(byte[] into, int from, int length) throws IOException {
                return in.read(into, from, Math.min(length, HEADER_SAMPLE_BYTES));
            }
        };
        return new TextContent(inSmallReads, content.unpacked, content.charset, content.newline);
    }

    private static TextContent open(ByteSource source, Predicate<String> isKnown, int sampleBytes) throws IOException {
        Unpacked unpacked = Unpacked.open(source, isKnown);
        try {
            return CorruptInput.check(source.name(), () -> decode(unpacked, source.name(), sampleBytes));
        } catch (RuntimeException e) {
            unpacked.stream().close();
            throw e;
        }
    }

    /** What the file was packed in, outermost first. */
    List<Compression> layers() {
        return unpacked.layers();
    }

    private static TextContent decode(Unpacked unpacked, String file, int sampleBytes) throws IOException {
        PushbackInputStream in = new PushbackInputStream(unpacked.stream(), sampleBytes);
        Charset charset = charsetOf(peek(in, 4));
        if (!charset.equals(UTF_8)) {
            in = new PushbackInputStream(Transcoder.open(in, charset), sampleBytes);
        }
        byte[] sample = peek(in, sampleBytes);
        requireText(sample, file);
        return new TextContent(CorruptInput.checked(in, file), unpacked, charset, newlineOf(sample, sampleBytes));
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
            throw SplitPieces.isNamedLikeOne(file)
                    ? SplitPieces.refusal(file)
                    : new InputException(file + ": this is a binary file, not a text table. Give the summary statistics"
                            + " as text (TSV, CSV or space-separated) or as Parquet.");
        }
    }

    private static byte newlineOf(byte[] sample, int sampleBytes) {
        int returns = 0;
        int feeds = 0;
        for (int i = 0; i < sample.length; i++) {
            feeds += sample[i] == '\n' ? 1 : 0;
            // A CR that ends a full sample may be half of a CRLF.
            returns += sample[i] == '\r' && i < sampleBytes - 1 ? 1 : 0;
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
