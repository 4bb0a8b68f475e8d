package org.replispark.ld.panel;

import java.io.Closeable;
import java.io.IOException;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.bytes.Swar;
import org.replispark.io.compress.CorruptInput;
import org.replispark.io.record.Missing;
import org.replispark.io.text.LineReader;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Positions;
import org.replispark.sumstats.variant.Site;

/** Walks the lines of a .bim: chromosome, id, centimorgans (which may be left out), position and two alleles. */
final class BimLines implements Closeable {
    private static final int FIELDS = 6;
    private static final int STRETCH_BYTES = 56;

    private final ByteSource source;
    private final long start;
    private final LineReader lines;
    private final ByteSlice line = new ByteSlice();
    private final ByteSlice field = new ByteSlice();

    /** Where each field starts and ends. The last element takes the bounds of any further fields. */
    private final int[] bounds = new int[2 * FIELDS + 1];

    private int fields;
    private int position;

    /** Stands before the first line that starts at or after a byte. */
    BimLines(ByteSource source, long from) throws IOException {
        this.source = source;
        start = Math.max(0, from - 1);
        lines = new LineReader(CorruptInput.openStored(source, start), (byte) '\n', source.name());
        if (from > 0) {
            lines.next();
        }
    }

    /** Moves to the next variant, if its line starts before a byte. */
    boolean nextBefore(long end) throws IOException {
        do {
            if (start + lines.nextOffset() >= end || !lines.next()) {
                return false;
            }
            lines.expose(line);
            split();
        } while (fields == 0 || line.bytes[bounds[0]] == '#');
        if (fields != FIELDS && fields != FIELDS - 1) {
            throw malformed("has " + Words.count(fields, "field", "fields") + ", where a .bim has 6");
        }
        ByteSlice text = field(fields - 3);
        position = Positions.digits(text.bytes, text.from, text.to);
        if (position < 0) {
            position = unusualPosition(text.toString());
        }
        return true;
    }

    /** R writes 100000 as 1e+05, and PLINK leaves out a variant whose position is negative. */
    private int unusualPosition(String text) throws IOException {
        double value = text.matches("-?\\d+(\\.\\d+)?([eE]\\+?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        if (value != Math.rint(value) || value > Integer.MAX_VALUE) {
            throw malformed("has " + Words.quote(text) + " where its position should be");
        }
        return (int) Math.max(0, value);
    }

    /** Marks the blanks of up to 56 bytes at once, and takes a bound wherever a blank meets another letter. */
    private void split() {
        int count = 0;
        long lastWasBlank = 1;
        for (int from = line.from; from <= line.to; from += STRETCH_BYTES) {
            int length = Math.min(STRETCH_BYTES, line.to - from);
            long blanks = -1L << length;
            for (int at = 0; at < length; at += Long.BYTES) {
                blanks |= Swar.packed(Swar.below(Swar.word(line.bytes, from + at), ' ' + 1)) << at;
            }
            long changes = (blanks ^ (blanks << 1 | lastWasBlank)) & ((1L << STRETCH_BYTES) - 1);
            for (; changes != 0; changes &= changes - 1) {
                bounds[Math.min(count++, 2 * FIELDS)] = from + Long.numberOfTrailingZeros(changes);
            }
            lastWasBlank = blanks >>> (STRETCH_BYTES - 1) & 1;
        }
        fields = count / 2;
    }

    private ByteSlice field(int index) {
        return field.set(line.bytes, bounds[2 * index], bounds[2 * index + 1]);
    }

    /** A task starts in the middle of the file, so the lines before are counted only now that one is needed. */
    private InputException malformed(String fault) throws IOException {
        long number = 1;
        try (LineReader all = new LineReader(CorruptInput.openStored(source, 0), (byte) '\n', source.name())) {
            while (all.next() && all.offset() < offset()) {
                number++;
            }
        }
        return new InputException(source.name() + ", line " + number + ": " + Words.quote(line.toString()) + " " + fault
                + ". Copy the panel again, or write it with 'plink --make-bed'.");
    }

    /** The byte at which this line starts. */
    long offset() {
        return start + lines.offset();
    }

    /** As the file spells it. Like the id, it is valid until another field is asked for. */
    ByteSlice chromosome() {
        return field(0);
    }

    ByteSlice id() {
        if (Missing.is(field(1))) {
            field.clear();
        }
        return field;
    }

    /** 0 if it has none. */
    int position() {
        return position;
    }

    /** The effect allele is that of the last column, which the set bits of a .bed count. */
    Site site(Contig contig) {
        return new Site(
                id().textOrNull(), contig, position, Alleles.of(field(fields - 1)), Alleles.of(field(fields - 2)));
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
