package org.replispark.ld.panel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.Compression;
import org.replispark.io.compress.CorruptInput;

/**
 * Where to start reading a bgzipped VCF, from its tabix (.tbi) or CSI index. Both sort the records into bins of positions, and list each bin's
 * chunks of the file. Offsets are virtual: a BGZF block's offset, and in the low 16 bits one within it.
 *
 * @param names the sequences, in the order of the file
 * @param starts for one of them, the offset from which every record at or after a position follows
 * @param end the offset after the last record of all
 */
record VcfIndex(List<String> names, NavigableMap<Long, Long> starts, long end) {
    private static final int TABIX_SHIFT = 14;
    private static final int TABIX_DEPTH = 5;

    /** The fields of tabix's header that say which columns hold what. */
    private static final int COLUMN_FIELDS = 6;

    /** Reads the index, and keeps the starts of the sequence with this number. */
    static VcfIndex read(ByteSource source, long sequence) throws IOException {
        byte[] bytes;
        try (InputStream in = CorruptInput.checked(
                Compression.GZIP.unpack(CorruptInput.openStored(source, 0), source.name()), source.name())) {
            bytes = in.readAllBytes();
        }
        return CorruptInput.check(
                source.name(),
                VcfFile.INDEX_AGAIN,
                () -> CorruptInput.inLibrary(
                        () -> parse(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), sequence)));
    }

    private static VcfIndex parse(ByteBuffer in, long wanted) throws IOException {
        String magic = text(in, 4);
        boolean isCsi = magic.equals("CSI\1");
        if (!isCsi && !magic.equals("TBI\1")) {
            throw new IOException("it is no tabix or CSI index");
        }
        int shift = isCsi ? in.getInt() : TABIX_SHIFT;
        int depth = isCsi ? in.getInt() : TABIX_DEPTH;
        // A CSI index has the length of tabix's header here, and a tabix index the number of sequences, which the names
        // give too.
        skip(in, Integer.BYTES * (1L + COLUMN_FIELDS));
        List<String> names = Arrays.stream(text(in, in.getInt()).split("\0", -1))
                .filter(name -> !name.isEmpty())
                .toList();
        skip(in, isCsi ? Integer.BYTES : 0);
        NavigableMap<Long, Long> starts = new TreeMap<>();
        long end = 0;
        for (int sequence = 0; sequence < names.size(); sequence++) {
            for (int bins = in.getInt(); bins > 0; bins--) {
                long last = lastPositionOf(Integer.toUnsignedLong(in.getInt()), shift, depth);
                skip(in, isCsi ? Long.BYTES : 0);
                for (int chunks = in.getInt(); chunks > 0; chunks--) {
                    long from = in.getLong();
                    long to = in.getLong();
                    end = last > 0 ? Math.max(end, to) : end;
                    if (last > 0 && sequence == wanted) {
                        starts.merge(0L, from, Math::min);
                        // The file is sorted, so a record beyond this bin's positions comes after all of its chunks.
                        starts.merge(last + 1, to, Math::max);
                    }
                }
            }
            skip(in, isCsi ? 0 : (long) Long.BYTES * in.getInt());
        }
        long furthest = 0;
        for (Map.Entry<Long, Long> start : starts.entrySet()) {
            furthest = Math.max(furthest, start.getValue());
            start.setValue(furthest);
        }
        return new VcfIndex(names, starts, end);
    }

    /** Each level has eight times the bins of the one above. 0 for the bin after them all, which holds counts and no chunks. */
    private static long lastPositionOf(long bin, int shift, int depth) {
        long first = 0;
        for (int level = 0; level <= depth; level++) {
            long count = 1L << (3 * level);
            if (bin < first + count) {
                return (bin - first + 1) << (shift + 3 * (depth - level));
            }
            first += count;
        }
        return 0;
    }

    private static String text(ByteBuffer in, int length) {
        String text = UTF_8.decode(in.slice(in.position(), length)).toString();
        skip(in, length);
        return text;
    }

    private static void skip(ByteBuffer in, long bytes) {
        in.position(Math.toIntExact(in.position() + bytes));
    }
}
