package org.replispark.sumstats.read;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.Fields;
import org.replispark.io.record.NumberParser;
import org.replispark.sumstats.Positions;

/** Reads values from the current record's fields, and remembers the first thing found wrong with them. */
final class Cells {
    private final Fields fields;
    private final List<String> columnNames;
    private final String[] missing;
    private final double[] missingNumbers;
    private final NumberParser numbers = new NumberParser();
    private final ByteSlice scratch = new ByteSlice();
    private @Nullable String fault;
    private int faultColumn;

    /** The number just read, if it came as a number; else NaN. */
    private double typed = Double.NaN;

    Cells(Fields fields, List<String> columnNames, List<String> missing) {
        this.fields = fields;
        this.columnNames = columnNames;
        this.missing = missing.toArray(new String[0]);
        missingNumbers = missing.stream()
                .mapToDouble(spelling -> numbers.parse(ByteSlice.of(spelling)))
                .toArray();
    }

    /** Points {@code into} at a field; empty for column −1 and for the dialect's own missing values. */
    ByteSlice get(int column, ByteSlice into) {
        if (column < 0) {
            into.clear();
            return into;
        }
        fields.get(column, into);
        return missing.length == 0 ? into : withoutMissing(into);
    }

    private ByteSlice withoutMissing(ByteSlice field) {
        for (String spelling : missing) {
            if (field.is(spelling)) {
                field.clear();
            }
        }
        return field;
    }

    /** A field, valid until the next one is read. */
    ByteSlice peek(int column) {
        return get(column, scratch);
    }

    /** A number that the row depends on; NaN if it is missing, or, with a fault noted, if it is something else. */
    double number(int column) {
        // Apart from the parsing, so that the compiler inlines this test and an absent column costs no call.
        return column < 0 ? Double.NaN : parse(column);
    }

    private double parse(int column) {
        double value = read(column);
        return value == NumberParser.INVALID ? fail(column, "is not a number") : value;
    }

    /** The same as {@link #number}, but a field that starts with {@code text} is no fault, and gives {@code meaning}. */
    double numberOr(int column, String text, double meaning) {
        return column < 0 ? Double.NaN : parseOr(column, text, meaning);
    }

    private double parseOr(int column, String text, double meaning) {
        double value = read(column);
        return value != NumberParser.INVALID ? value : scratch.startsWith(text) ? meaning : parse(column);
    }

    /** A number that the row can do without, so that other text is as good as missing. */
    double numberOrNothing(int column) {
        double value = read(column);
        return value == NumberParser.INVALID ? Double.NaN : value;
    }

    private double read(int column) {
        typed = fields.typedNumber(column);
        if (Double.isNaN(typed)) {
            return numbers.parse(peek(column));
        }
        for (double meansMissing : missingNumbers) {
            if (typed == meansMissing) {
                return Double.NaN;
            }
        }
        return typed;
    }

    /** The logarithm of the number just read, even if that underflowed to 0. */
    double lastLog() {
        return Double.isNaN(typed) ? numbers.lastLog() : Math.log(Math.abs(typed));
    }

    int position(int column, boolean decimalComma) {
        boolean isText = column < 0 || Double.isNaN(fields.typedNumber(column));
        int position = isText ? Positions.parse(peek(column), numbers, decimalComma) : Positions.of(read(column));
        if (position == Positions.IMPOSSIBLE) {
            fail(column, "is not a possible position");
        }
        return position;
    }

    /** Notes that a field is malformed, and returns NaN to stand for it. */
    double fail(int column, String problem) {
        if (fault == null) {
            fault = problem;
            faultColumn = column;
        }
        return Double.NaN;
    }

    boolean hasFault() {
        return fault != null;
    }

    void clearFault() {
        fault = null;
    }

    String describeFault() {
        return columnNames.get(faultColumn) + " "
                + Words.quote(peek(faultColumn).toString()) + " " + fault;
    }
}
