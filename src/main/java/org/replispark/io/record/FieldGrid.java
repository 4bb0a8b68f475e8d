package org.replispark.io.record;

import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;

/**
 * Some hundred lines of text, with all their separators found in one sweep, so that they can be read a column at a time.
 * A line is regular if it has a field for each column, and no quote, space or control character within a field.
 */
public final class FieldGrid {
    public static final int MOST_LINES = 1024;

    /** Small enough to stay in the processor's nearest caches while each column is read. */
    private static final int MOST_BYTES = 1 << 15;

    private static final int STEP = Long.SIZE;
    /** Everything below this is marked: controls, the space and the quote. */
    private static final byte FIRST_UNMARKED = '#';

    private static final int MARKS_UNROLLED = 12;

    private final byte separator;
    private final long separators;
    private final int columns;
    private final boolean allowsEmpty;
    private final NumberParser numbers = new NumberParser();
    private final ByteSlice scratch = new ByteSlice();

    private byte[] bytes = {};
    /** Where the marked bytes are. The first stands for the newline before the first line. */
    private final int[] marks = new int[1 + MOST_BYTES + MARKS_UNROLLED];
    /** For each line, which mark is the newline before it. */
    private final int[] firstMarks = new int[MOST_LINES + 1];
    /** The same, but 0 for a line that is not regular, whose fields so read as the first line's. */
    private final int[] fieldMarks = new int[MOST_LINES];

    private final boolean[] regular = new boolean[MOST_LINES];
    private int lines;

    /** For lines of so many columns. Where separators may stand in runs, a line with a run is not regular. */
    public FieldGrid(byte separator, int columns, boolean separatorsRun) {
        this.separator = separator;
        this.separators = Swar.repeat(separator);
        this.columns = columns;
        this.allowsEmpty = !separatorsRun;
    }

    /**
     * Takes whole lines of {@code text}, from its start, that begin at or before {@code lastStart}. The first must be regular.
     *
     * @return whether there are any
     */
    public boolean fill(ByteSlice text, long lastStart) {
        bytes = text.bytes;
        int count = mark(text.from, text.from + Math.min(MOST_BYTES, text.length() / STEP * STEP));
        lines = 0;
        for (int first = 0; lines < MOST_LINES && marks[first] < lastStart; lines++) {
            int last = first + columns;
            boolean isRegular = last < count && hasOnlySeparators(first);
            if (!isRegular || bytes[marks[last]] != '\n') {
                last = first + 1;
                while (last < count && bytes[marks[last]] != '\n') {
                    last++;
                }
                isRegular &= last < count
                        && last == first + columns + 1
                        && bytes[marks[last - 1]] == '\r'
                        && marks[last - 1] + 1 == marks[last];
            }
            if (last >= count || (lines == 0 && !isRegular)) {
                break;
            }
            regular[lines] = isRegular;
            fieldMarks[lines] = isRegular ? first : 0;
            firstMarks[lines + 1] = last;
            first = last;
        }
        return lines > 0;
    }

    /** Returns how many marks there are. */
    private int mark(int from, int to) {
        int[] found = marks;
        found[0] = from - 1;
        int count = 1;
        for (int at = from; at < to; at += STEP) {
            long bits = 0;
            for (int word = 0; word < STEP; word += Long.BYTES) {
                long text = Swar.word(bytes, at + word);
                bits |= Swar.packed(Swar.below(text, FIRST_UNMARKED)
                                | (separator < FIRST_UNMARKED ? 0 : Swar.matches(text, separators)))
                        << word;
            }
            int next = count + Long.bitCount(bits);
            // Writing too many is harmless, and cheaper than a loop whose end cannot be predicted (Langdale and Lemire
            // 2019).
            for (int i = 0; i < MARKS_UNROLLED; i++) {
                found[count + i] = at + Long.numberOfTrailingZeros(bits);
                bits &= bits - 1;
            }
            for (int i = count + MARKS_UNROLLED; i < next; i++) {
                found[i] = at + Long.numberOfTrailingZeros(bits);
                bits &= bits - 1;
            }
            count = next;
        }
        return count;
    }

    /** Whether the marks within a line are all separators, and it starts as no comment or byte-order mark does. */
    private boolean hasOnlySeparators(int first) {
        int difference = 0;
        for (int mark = first + 1; mark < first + columns; mark++) {
            difference |= bytes[marks[mark]] ^ separator;
        }
        for (int mark = first; !allowsEmpty && mark < first + columns; mark++) {
            difference |= (marks[mark + 1] - marks[mark] - 2) >>> 31;
        }
        return difference == 0 && bytes[marks[first] + 1] > FIRST_UNMARKED;
    }

    public int lines() {
        return lines;
    }

    public boolean isRegular(int line) {
        return regular[line];
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Where a line starts; for one past the last, where the next would. */
    public int startOf(int line) {
        return marks[firstMarks[line]] + 1;
    }

    /** Where a field of a regular line starts. */
    public int from(int line, int column) {
        return marks[fieldMarks[line] + column] + 1;
    }

    public int to(int line, int column) {
        return marks[fieldMarks[line] + column + 1];
    }

    public ByteSlice field(int line, int column, ByteSlice into) {
        return into.set(bytes, from(line, column), to(line, column));
    }

    /** Whether a field is as {@link Fields#get} would give it. Only a space that is not ASCII could still be trimmed. */
    public boolean isTrimmed(int line, int column) {
        int from = from(line, column);
        int to = to(line, column);
        return from == to || (bytes[from] | bytes[to - 1]) >= 0;
    }

    /** Reads a column as {@link NumberParser#parse} does. */
    public void readNumbers(int column, double[] into) {
        for (int line = 0; line < lines; line++) {
            into[line] = numbers.parseInColumn(bytes, from(line, column), to(line, column));
        }
        for (int line = 0; line < lines; line++) {
            if (Double.isNaN(into[line])) {
                into[line] =
                        isTrimmed(line, column) ? numbers.parse(field(line, column, scratch)) : NumberParser.INVALID;
            }
        }
    }

    /** Makes {@code fields} those of a regular line. */
    public void expose(int line, Fields fields) {
        fields.viewBetween(bytes, marks, fieldMarks[line], columns);
    }
}
