package org.replispark.io.compress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.replispark.InputException;
import org.replispark.io.bytes.ByteSource;
import org.tukaani.xz.XZInputStream;

/** How a file is packed, told from its first bytes and never from its name. */
public enum Compression {
    NONE,
    GZIP,
    BGZF,
    ZSTD,
    BZIP2,
    XZ,
    ZIP,
    TAR,
    /** A zip, which only its content shows to be a workbook. */
    XLSX;

    /** How many bytes {@link #sniff} needs. */
    public static final int HEAD_BYTES = 512;

    private static final int TAR_MAGIC_AT = 257;

    /** The largest window that zstd can write, in its long mode. */
    private static final int ZSTD_WINDOW_BITS = 31;

    /** The first bytes of formats that are known but not read, and what to say of each. */
    private static final Map<String, String> UNREAD = Map.of(
            "\320\317\021\340",
                    "an old (.xls) or password-protected workbook. Save it as .xlsx or CSV, without a password",
            "7z\274\257", "a 7z archive. Unpack it",
            "Rar!\032", "a RAR archive. Unpack it",
            "\004\"M\030", "an LZ4 file. Unpack it, or recompress it with gzip or zstd",
            "\037\235", "a .Z file. Unpack it, or recompress it with gzip or zstd",
            "PK\007\010", "one piece of a split zip. Join the pieces with 'zip -s 0 NAME.zip -O whole.zip'",
            "%PDF-", "a PDF. Copy its table into a spreadsheet, or save it as text",
            "X\n\0\0\0", "an R object (.rds). Write it out with write.table",
            "RDX", "an R workspace (.RData). Write the table out with write.table");

    public static Compression sniff(byte[] head, String file) {
        String magic = new String(head, ISO_8859_1);
        if (magic.startsWith("ustar", TAR_MAGIC_AT) && magic.indexOf('\0') >= 0 && isTarHeader(head)) {
            return TAR;
        }
        if (magic.startsWith("\037\213")) {
            return Bgzf.isBlockHeader(head, 0) ? BGZF : GZIP;
        }
        // The second form is a skippable frame, with which pzstd starts.
        if (magic.startsWith("(\265/\375") || (magic.startsWith("*M\030", 1) && (head[0] & 0xf0) == 0x50)) {
            return ZSTD;
        }
        if (magic.startsWith("BZh") && (magic.startsWith("1AY&SY", 4) || magic.startsWith("\027rE8P", 4))) {
            return BZIP2;
        }
        if (magic.startsWith("\3757zXZ")) {
            return XZ;
        }
        if (magic.startsWith("PK\003\004") || magic.startsWith("PK\005\006") || magic.startsWith("PK00PK")) {
            return ZIP;
        }
        UNREAD.forEach((start, kind) -> {
            if (magic.startsWith(start) && magic.matches("(?s)(?!RDX).*|RDX\\d\nX\n.*")) {
                throw new InputException(file + ": this is " + kind + ".");
            }
        });
        return NONE;
    }

    /** A header holds the sum of its bytes, which a tar that is stored inside something else does not have here. */
    private static boolean isTarHeader(byte[] head) {
        int sumAt = 148;
        int sumBytes = 8;
        int sum = IntStream.range(0, head.length)
                .map(i -> i >= sumAt && i < sumAt + sumBytes ? ' ' : head[i] & 0xff)
                .sum();
        return new String(head, sumAt, sumBytes, ISO_8859_1).contains(Integer.toOctalString(sum));
    }

    /** Whether the file is Parquet, which is no text and has a reader of its own. */
    public static boolean isParquet(ByteSource source) throws IOException {
        String magic = new String(source.read(0, 5), ISO_8859_1);
        // A text file may begin with the pseudo-autosomal region PAR1; Parquet goes on with a Thrift field.
        return magic.startsWith("PAR1") && magic.length() == 5 && "\t ,;".indexOf(magic.charAt(4)) < 0;
    }

    /** Undoes a compression of one stream; not an archive of several. */
    public InputStream unpack(InputStream packed, String file) {
        return Unpackers.open(this, new BufferedInputStream(packed, 1 << 16), file);
    }

    /** Apart, so that reading a plain file loads no compression library. */
    private static final class Unpackers {
        static InputStream open(Compression compression, InputStream packed, String file) {
            return switch (compression) {
                case GZIP, BGZF -> new GzipMembers(packed);
                case ZSTD ->
                    CorruptInput.ofLibrary(
                            file, () -> new ZstdInputStreamNoFinalizer(packed).setLongMax(ZSTD_WINDOW_BITS));
                case BZIP2 -> CorruptInput.ofLibrary(file, () -> new BZip2CompressorInputStream(packed, true));
                case XZ -> CorruptInput.ofLibrary(file, () -> new XZInputStream(packed));
                case NONE, ZIP, TAR, XLSX -> throw new IllegalArgumentException(compression + " is no stream");
            };
        }
    }
}
