package org.replispark.io.compress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.replispark.InputException;
import org.replispark.io.bytes.ByteSource;

/** How a file is packed, told from its first bytes and never from its name. */
public enum Compression {
    NONE,
    GZIP,
    BGZF,
    ZSTD,
    BZIP2,
    ZIP;

    /** How many bytes {@link #sniff} needs. */
    public static final int HEAD_BYTES = 512;

    private static final int TAR_MAGIC_AT = 257;

    public static Compression sniff(byte[] head, String file) {
        String magic = new String(head, ISO_8859_1);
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
        if (magic.startsWith("PK\003\004") || magic.startsWith("PK\005\006")) {
            return ZIP;
        }
        if (magic.startsWith("\320\317\021\340")) {
            throw SingleFileZip.spreadsheet(file);
        }
        if (magic.startsWith("\3757zXZ") || magic.startsWith("7z\274\257") || magic.startsWith("Rar!\032")) {
            throw new InputException(file + ": this is an xz, 7z or RAR archive. Unpack it, or recompress it with"
                    + " gzip, bgzip, zstd or bzip2.");
        }
        if (magic.startsWith("ustar", TAR_MAGIC_AT) && magic.indexOf('\0') >= 0) {
            throw new InputException(file + ": this is a tar archive. Unpack it and give the file or folder inside.");
        }
        return NONE;
    }

    /** Whether the file is Parquet, which is no text and has a reader of its own. */
    public static boolean isParquet(ByteSource source) throws IOException {
        String magic = new String(source.read(0, 5), ISO_8859_1);
        // A text file may begin with the pseudo-autosomal region PAR1; Parquet goes on with a Thrift field.
        return magic.startsWith("PAR1") && magic.length() == 5 && "\t ,;".indexOf(magic.charAt(4)) < 0;
    }

    public InputStream unpack(InputStream packed, String file) {
        return this == NONE ? packed : Unpackers.open(this, new BufferedInputStream(packed, 1 << 16), file);
    }

    /** Apart, so that reading a plain file loads no compression library. */
    private static final class Unpackers {

        static InputStream open(Compression compression, InputStream packed, String file) {
            return switch (compression) {
                case NONE -> packed;
                case GZIP, BGZF -> new GzipMembers(packed);
                case ZSTD -> CorruptInput.ofLibrary(file, () -> new ZstdInputStreamNoFinalizer(packed).setLongMax(30));
                case BZIP2 -> CorruptInput.ofLibrary(file, () -> new BZip2CompressorInputStream(packed, true));
                case ZIP -> CorruptInput.ofLibrary(file, () -> new SingleFileZip(packed, file));
            };
        }
    }
}
