package org.replispark.sumstats.variant;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;
import org.replispark.stats.random.Seed;

/**
 * Walks the ids in a row's id field. One that starts with an rsID may list several ({@code rs901,rs1}), or go on with a
 * position ({@code rs1:100:A:G}); each rsID in it then counts. Any other field is one id.
 */
public final class Ids {
    private static final String SEPARATORS = ",;|&: _";
    private static final int MOST_DIGITS = 16;
    /** What {@link #rsidHash} gives for other text. */
    public static final long NO_RSID = 0;

    private static final long ODD = 0x9e3779b97f4a7c15L;

    /** The current id. */
    public final ByteSlice id = new ByteSlice();

    private final ByteSlice field = new ByteSlice();
    private final ByteSlice rest = new ByteSlice();
    private long hash;
    private boolean first;

    public void start(ByteSlice field) {
        this.field.set(field);
        rest.set(field);
        first = true;
    }

    public boolean next() {
        if (first && !rest.isEmpty()) {
            first = false;
            hash = rsidHash(rest);
            if (hash != NO_RSID) {
                id.set(rest);
                rest.clear();
                return true;
            }
            if (rest.at(0) != 'r' || rsNumber(nextPiece()) < 0) {
                id.set(field);
                rest.clear();
            }
            hash = hashOf(id);
            return true;
        }
        while (!rest.isEmpty()) {
            if (rsNumber(nextPiece()) >= 0) {
                hash = hashOf(id);
                return true;
            }
        }
        return false;
    }

    /** The current id's {@link #hashOf}. */
    public long hash() {
        return hash;
    }

    private ByteSlice nextPiece() {
        int end = rest.from;
        while (end < rest.to && SEPARATORS.indexOf(rest.bytes[end]) < 0) {
            end++;
        }
        id.set(rest.bytes, rest.from, end);
        rest.from = Math.min(rest.to, end + 1);
        return id;
    }

    /** A hash of a field's whole text. */
    public static long hashOf(ByteSlice text) {
        long hash = rsidHash(text);
        return hash != NO_RSID ? hash : text.textHash();
    }

    private static long rsidHash(ByteSlice text) {
        return text.to + Swar.PADDING > text.bytes.length
                ? rsidHash(text.copy())
                : rsidHash(text.bytes, text.from, text.to);
    }

    /**
     * The hash of a field that is one rsID; the array must be padded. Every row's id comes here, and the lengths of rsIDs are random.
     * So their digits are taken as two words, which may overlap, without a branch.
     */
    public static long rsidHash(byte[] bytes, int from, int to) {
        int digits = to - from - 2;
        if (digits < 1 || digits > MOST_DIGITS || bytes[from] != 'r' || bytes[from + 1] != 's') {
            return NO_RSID;
        }
        int count = Math.min(digits, Long.BYTES);
        long head = Swar.digitBytes(bytes, from + 2, count);
        long tail = Swar.digitBytes(bytes, to - count, count);
        return Swar.areDigits(head) && Swar.areDigits(tail) ? Seed.mix((head << 4 | tail) + digits * ODD) : NO_RSID;
    }

    /** The number of an rsID; −1 for any other text. */
    public static long rsNumber(ByteSlice text) {
        int digits = text.length() - 2;
        if (digits < 1 || digits > MOST_DIGITS || text.at(0) != 'r' || text.at(1) != 's') {
            return -1;
        }
        if (text.to + Swar.PADDING > text.bytes.length) {
            return rsNumber(text.copy());
        }
        int lowDigits = Math.min(digits, Long.BYTES);
        int high = digits > Long.BYTES ? Swar.digits(text.bytes, text.from + 2, digits - Long.BYTES) : 0;
        int low = Swar.digits(text.bytes, text.to - lowDigits, lowDigits);
        return (high | low) < 0 ? -1 : high * 100_000_000L + low;
    }

    /** The rsIDs in a site's id. */
    public static List<String> rsidsIn(@Nullable String field) {
        List<String> found = new ArrayList<>(1);
        Ids ids = new Ids();
        for (ids.start(ByteSlice.of(field == null ? "" : field)); ids.next(); ) {
            if (rsNumber(ids.id) >= 0) {
                found.add(ids.id.toString());
            }
        }
        return found;
    }

    /** The ids in a site's id, which may be a list. */
    public static List<String> namesIn(@Nullable String field) {
        List<String> names = new ArrayList<>(1);
        Ids ids = new Ids();
        for (ids.start(ByteSlice.of(field == null ? "" : field)); ids.next(); ) {
            names.add(ids.id.toString());
        }
        return names;
    }
}
