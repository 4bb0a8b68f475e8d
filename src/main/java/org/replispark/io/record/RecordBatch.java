package org.replispark.io.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;

/**
 * Up to 1,024 records of a table, with their fields as they stand. All the text is in one buffer, and each field lies between two
 * marks, as it lies between two separators in a line. A block of lines can so be taken over without being cut up.
 */
public final class RecordBatch {
    public static final int CAPACITY = 1024;

    /** This much text stays in the processor's nearest caches while one column after another is read. */
    public static final int USUAL_BYTES = 1 << 15;

    /** A table with long lines gets larger batches, so that the work for each batch is shared by at least this many records. */
    private static final int FEWEST_RECORDS = 32;

    private static final int MOST_BYTES = 1 << 22;
    private static final int NO_TEXT = -1;
    private static final int[] IN_ORDER = IntStream.range(0, CAPACITY).toArray();

    private final int columns;
    private byte[] bytes = new byte[CAPACITY];
    private int byteCount;
    private int[] marks = new int[CAPACITY];
    private int markCount;

    /** The fields that came as numbers, by the mark before them. It is null as long as there have been none. */
    private @Nullable Number @Nullable [] numbers;

    // These have an element for each record that was added.
    private final int[] firstMarks = new int[CAPACITY];
    private final long[] lines = new long[CAPACITY];
    private final @Nullable String[] faults = new String[CAPACITY];
    private boolean hasFaults;

    /** The records that were added field by field. Each has the start and the end of its text in the two marks before its first. */
    private final BitSet byField = new BitSet();

    // These have an element for each record that is shown, which is all of them until some are selected.
    private int[] shown = IN_ORDER;
    private int[] shownMarks = firstMarks;
    private int size;

    public RecordBatch(int columns) {
        this.columns = columns;
    }

    public void clear() {
        if (numbers != null) {
            Arrays.fill(numbers, 0, markCount, null);
        }
        if (hasFaults) {
            Arrays.fill(faults, null);
        }
        hasFaults = false;
        byField.clear();
        shown = IN_ORDER;
        shownMarks = firstMarks;
        byteCount = 0;
        markCount = 0;
        size = 0;
    }

    public boolean isFull() {
        return size == CAPACITY || (size > 0 && byteCount >= (size < FEWEST_RECORDS ? MOST_BYTES : USUAL_BYTES));
    }

    /** Copies in some text, and returns where it starts in {@link #bytes}. */
    public int addText(byte[] source, int from, int to) {
        int start = byteCount;
        byteCount += to - from;
        if (byteCount + Swar.PADDING >= bytes.length) {
            bytes = Arrays.copyOf(bytes, byteCount + byteCount / 4 + 2 * Swar.PADDING);
        }
        System.arraycopy(source, from, bytes, start, to - from);
        return start;
    }

    /** Makes room for more marks, and returns the array in which the caller is to write them, from {@link #markCount} on. */
    public int[] roomForMarks(int more) {
        if (markCount + more > marks.length) {
            marks = Arrays.copyOf(marks, markCount + markCount / 2 + more);
            numbers = numbers == null ? null : Arrays.copyOf(numbers, marks.length);
        }
        return marks;
    }

    public int byteCount() {
        return byteCount;
    }

    public int markCount() {
        return markCount;
    }

    public void addMarks(int written) {
        markCount += written;
    }

    /** Adds a line whose text and marks are already in the batch. */
    public void addMarkedLine(long line, int firstMark) {
        firstMarks[size] = firstMark;
        lines[size++] = line;
    }

    /** Starts a record whose fields are to be added one by one. {@code text} is its line, if it has one. */
    public void startRecord(long line, @Nullable ByteSlice text) {
        int start = text == null ? NO_TEXT : addText(text.bytes, text.from, text.to);
        roomForMarks(columns + 3);
        marks[markCount++] = start;
        marks[markCount++] = byteCount;
        byField.set(size);
        addMarkedLine(line, markCount);
        addEmptyField();
    }

    public void addField(byte[] source, int from, int to) {
        addText(source, from, to);
        addEmptyField();
    }

    public void addField(String text) {
        byte[] encoded = text.getBytes(UTF_8);
        addField(encoded, 0, encoded.length);
    }

    /** Adds a field of a typed source, which becomes text only if it is asked for as text. */
    public void addField(Number number) {
        if (!Double.isFinite(number.doubleValue())) {
            addField(number.toString());
            return;
        }
        numbers = numbers == null ? new Number[marks.length] : numbers;
        numbers[markCount - 1] = number;
        addEmptyField();
    }

    public void addEmptyField() {
        if (byteCount + Swar.PADDING >= bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        marks[markCount++] = byteCount++;
    }

    /** Says what is wrong with a record as a whole, such as its number of fields. */
    public void setFault(int record, String fault) {
        faults[shown[record]] = fault;
        hasFaults = true;
    }

    /** Shows only some of the records, given by their numbers in the order in which all were added. */
    public void select(int[] records, int from, int to) {
        if (shown == IN_ORDER) {
            shown = new int[size];
            shownMarks = new int[size];
        }
        size = to - from;
        for (int i = 0; i < size; i++) {
            shown[i] = records[from + i];
            shownMarks[i] = firstMarks[shown[i]];
        }
    }

    public int size() {
        return size;
    }

    /** The buffer, which is padded as {@link Swar} needs. */
    public byte[] bytes() {
        return bytes;
    }

    /** Where a field's text starts, with any spaces around it. A field that came as a number has no text here. */
    public int from(int record, int column) {
        return marks[shownMarks[record] + column] + 1;
    }

    public int to(int record, int column) {
        return marks[shownMarks[record] + column + 1];
    }

    /** Points {@code into} at a field, without the spaces around it. */
    public ByteSlice field(int record, int column, ByteSlice into) {
        into.set(bytes, from(record, column), to(record, column));
        Number number = into.isEmpty() ? numberAt(record, column) : null;
        return number == null ? Fields.trim(into) : into.set(ByteSlice.of(TypedNumbers.textOf(number)));
    }

    /** A field that came as a number; NaN for any other. */
    public double typedNumber(int record, int column) {
        Number number = numberAt(record, column);
        return number == null ? Double.NaN : TypedNumbers.valueOf(number);
    }

    private @Nullable Number numberAt(int record, int column) {
        return numbers == null ? null : numbers[shownMarks[record] + column];
    }

    /**
     * The first record after this one that has something else in a column, or the size of the batch. Chromosomes and the names of studies
     * and models come in long runs, each of which need be read only once.
     */
    public int endOfRun(int record, int column) {
        int from = from(record, column);
        int length = to(record, column) - from;
        long mask = length >= Long.BYTES ? -1 : ~(-1L << (length * Byte.SIZE));
        long head = Swar.word(bytes, from);
        boolean headSuffices = length > 0 && length <= Long.BYTES;
        int next = record + 1;
        for (; next < size; next++) {
            int start = from(next, column);
            if (to(next, column) - start != length
                    || ((Swar.word(bytes, start) ^ head) & mask) != 0
                    || !(headSuffices
                            || (length > 0
                                    ? haveSameTail(from, start, length)
                                    : Objects.equals(numberAt(record, column), numberAt(next, column))))) {
                break;
            }
        }
        return next;
    }

    /** Compares two texts of more than eight bytes beyond their first eight, a word at a time. The last word may overlap the one before. */
    private boolean haveSameTail(int first, int second, int length) {
        long difference =
                Swar.word(bytes, first + length - Long.BYTES) ^ Swar.word(bytes, second + length - Long.BYTES);
        for (int at = Long.BYTES; at < length - Long.BYTES; at += Long.BYTES) {
            difference |= Swar.word(bytes, first + at) ^ Swar.word(bytes, second + at);
        }
        return difference == 0;
    }

    /** What is wrong with a record as a whole; null if nothing is. */
    public @Nullable String fault(int record) {
        return hasFaults ? faults[shown[record]] : null;
    }

    /** The number of a record's line or row within its split. */
    public long line(int record) {
        return lines[shown[record]];
    }

    /** A record as rejected.tsv shows it. */
    public String text(int record) {
        int first = shownMarks[record];
        boolean isMarked = !byField.get(shown[record]);
        int start = isMarked ? marks[first] + 1 : marks[first - 2];
        return start == NO_TEXT
                ? String.join("\t", texts(record))
                : new ByteSlice()
                        .set(bytes, start, marks[isMarked ? first + columns : first - 1])
                        .toString();
    }

    public List<String> texts(int record) {
        ByteSlice field = new ByteSlice();
        return IntStream.range(0, columns)
                .mapToObj(column -> field(record, column, field).toString())
                .toList();
    }
}
