package org.replispark.sumstats;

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

    /** The current id. */
    public final ByteSlice id = new ByteSlice();

    private final ByteSlice rest = new ByteSlice();
    private long hash;
    private boolean first;

    public void start(ByteSlice field) {
        rest.set(field);
        first = true;
    }

    public boolean next() {
        if (first && !rest.isEmpty()) {
            first = false;
            long number = rsNumber(rest);
            if (number >= 0 || rsNumber(nextPiece()) < 0) {
                id.set(rest.bytes, number >= 0 ? rest.from : id.from, rest.to);
                hash = number >= 0 ? Seed.mix(number) : id.textHash();
                rest.clear();
                return true;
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

    /** A hash of a field's whole text. An rsID, as nearly all are, is hashed by its number, without a loop. */
    public static long hashOf(ByteSlice text) {
        long number = rsNumber(text);
        return number >= 0 ? Seed.mix(number) : text.textHash();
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
}
