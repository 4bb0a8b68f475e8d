package org.replispark.io.text;

import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;
import org.replispark.io.record.RecordBatch;

/**
 * Finds the separators of hundreds of lines in one sweep (Langdale and Lemire 2019), which costs far less than splitting each line
 * by itself. That suffices for a <em>regular</em> line: one with a field for each column, no quote, space or control character
 * within a field, and no mark of a comment at its start. Any other line is left to {@link Delimiter#split}.
 */
final class LineBlock {
    private static final int STEP = Long.SIZE;

    /** Every byte below this one is marked: the control characters, the space and the quote. */
    private static final byte FIRST_UNMARKED = '#';

    private static final int MARKS_UNROLLED = 12;

    /** Every byte could be a mark, but few are. Room for them is made a piece at a time, which keeps a batch small. */
    private static final int PIECE_BYTES = 1 << 11;

    private final byte separator;
    private final long separators;
    private final int columns;
    private final boolean allowsEmpty;

    private byte[] bytes = {};
    private int[] marks = {};
    private int endOfMarks;
    private int blockStart;

    /** Whether some two marks in the block are neighbours, as those around an empty field are. */
    private boolean hasNeighbours;

    // The marks of the newlines before and after the current line.
    private int before;
    private int after;
    private boolean isRegular;

    /** For lines of so many columns. Where separators may stand in runs, a line with such a run is not regular. */
    LineBlock(byte separator, int columns, boolean separatorsRun) {
        this.separator = separator;
        this.separators = Swar.repeat(separator);
        this.columns = columns;
        this.allowsEmpty = !separatorsRun;
    }

    /** Copies the start of some text into a batch, and marks its separators there. */
    void load(ByteSlice text, RecordBatch batch) {
        int length = Math.min(RecordBatch.USUAL_BYTES, text.length() / STEP * STEP);
        blockStart = batch.addText(text.bytes, text.from, text.from + length);
        bytes = batch.bytes();
        after = batch.markCount();
        marks = batch.roomForMarks(1);
        marks[after] = blockStart - 1;
        batch.addMarks(1);
        hasNeighbours = false;
        for (int from = blockStart, end = blockStart + length; from < end; from += PIECE_BYTES) {
            marks = batch.roomForMarks(PIECE_BYTES + MARKS_UNROLLED);
            batch.addMarks(mark(from, Math.min(end, from + PIECE_BYTES), batch.markCount()) - batch.markCount());
        }
        endOfMarks = batch.markCount();
    }

    private int mark(int from, int to, int firstMark) {
        int[] found = marks;
        int count = firstMark;
        long lastBit = found[firstMark - 1] == from - 1 ? 1 : 0;
        long neighbours = 0;
        for (int at = from; at < to; at += STEP) {
            long bits = 0;
            for (int word = 0; word < STEP; word += Long.BYTES) {
                long text = Swar.word(bytes, at + word);
                bits |= Swar.packed(Swar.below(text, FIRST_UNMARKED)
                                | (separator < FIRST_UNMARKED ? 0 : Swar.matches(text, separators)))
                        << word;
            }
            neighbours |= bits & (bits << 1 | lastBit);
            lastBit = bits >>> (STEP - 1);
            int next = count + Long.bitCount(bits);
            // Writing too many marks is harmless, and cheaper than a loop whose end the processor cannot predict.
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
        hasNeighbours |= neighbours != 0;
        return count;
    }

    /** Moves to the next line, or returns false if no further line ends within the block. */
    boolean next() {
        before = after;
        int end = before + columns;
        isRegular = end < endOfMarks && hasOnlySeparators();
        if (!isRegular || bytes[marks[end]] != '\n') {
            end = before + 1;
            while (end < endOfMarks && bytes[marks[end]] != '\n') {
                end++;
            }
            if (end >= endOfMarks) {
                return false;
            }
            // A line may also end in a carriage return and a newline.
            isRegular &=
                    end == before + columns + 1 && bytes[marks[end - 1]] == '\r' && marks[end - 1] + 1 == marks[end];
        }
        after = end;
        return true;
    }

    private boolean hasOnlySeparators() {
        int difference = 0;
        for (int mark = before + 1; mark < before + columns; mark++) {
            difference |= bytes[marks[mark]] ^ separator;
        }
        for (int mark = before; !allowsEmpty && hasNeighbours && mark < before + columns; mark++) {
            difference |= (marks[mark + 1] - marks[mark] - 2) >>> 31;
        }
        return difference == 0 && bytes[marks[before] + 1] > FIRST_UNMARKED;
    }

    boolean isRegular() {
        return isRegular;
    }

    /** Whether the current line, which must be regular, has a number in a column. */
    boolean hasNumberIn(int column) {
        return LaterHeaders.looksLikeNumber(bytes, marks[before + column] + 1, marks[before + column + 1]);
    }

    /** The mark before the current line's first field. */
    int firstMark() {
        return before;
    }

    /** Where the current line starts, counted from the start of the text that was loaded. */
    int lineStart() {
        return marks[before] + 1 - blockStart;
    }

    /** Where the line after it starts, or would. */
    int nextStart() {
        return marks[after] + 1 - blockStart;
    }
}
