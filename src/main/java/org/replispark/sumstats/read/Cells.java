package org.replispark.sumstats.read;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.TextColumn;
import org.replispark.io.record.Fields;
import org.replispark.io.record.NumberParser;
import org.replispark.io.record.RecordBatch;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.absz.Printed;
import org.replispark.sumstats.cells.Extract;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.variant.Positions;

/**
 * Reads one study's values from a batch of records. What every row needs is read a column at a time. The rest is read from the
 * current record, of which the first fault is remembered.
 */
final class Cells {
    /** The roles whose numbers nearly every row needs for its Z-score, or to check it. */
    private static final List<Role> PARSED_BY_COLUMN = Stream.concat(
                    Stream.of(Role.Z, Role.BETA, Role.ODDS_RATIO, Role.SE, Role.SCORE_U), Role.TESTS.stream())
            .toList();

    private static final RecordBatch NO_RECORDS = new RecordBatch(0);

    private final Binding binding;
    private final String[] missing;
    private final double[] missingNumbers;

    /** The columns from this one on are parts of other columns' cells. */
    private final int firstExtract;

    /** The fields of the columns below this one are their values as they stand. */
    private final int verbatimBelow;

    private final @Nullable Extract[] extracts;
    private final int[] parsedColumns;

    /** By column and record; null for a column that is parsed only where it is needed. */
    private final double[] @Nullable [] parsed;

    private final NumberParser numbers = new NumberParser();
    private final ByteSlice scratch = new ByteSlice();

    private RecordBatch records = NO_RECORDS;
    private int record;
    private @Nullable String fault;
    private int faultColumn;

    Cells(Binding binding) {
        this.binding = binding;
        missing = binding.missing().toArray(new String[0]);
        missingNumbers = binding.missing().stream()
                .mapToDouble(spelling -> numbers.parse(ByteSlice.of(spelling)))
                .toArray();
        firstExtract =
                binding.extracts().keySet().stream().min(Integer::compare).orElse(Integer.MAX_VALUE);
        verbatimBelow = missing.length == 0 ? firstExtract : 0;
        extracts = new Extract
                [binding.extracts().keySet().stream()
                        .mapToInt(column -> column - firstExtract + 1)
                        .max()
                        .orElse(0)];
        binding.extracts().forEach((column, extract) -> extracts[column - firstExtract] = extract);
        parsedColumns = PARSED_BY_COLUMN.stream()
                .mapToInt(binding::column)
                .filter(column -> column >= 0)
                .distinct()
                .toArray();
        parsed = new double[1 + binding.columns().values().stream().reduce(0, Math::max)][];
    }

    /** Starts on a batch, and parses the columns that nearly every row needs. */
    void load(RecordBatch batch) {
        records = batch;
        for (int column : parsedColumns) {
            double[] values = parsed[column];
            values = values != null && values.length >= batch.size()
                    ? values
                    : new double[Math.min(RecordBatch.CAPACITY, 2 * batch.size())];
            parsed[column] = values;
            parseColumn(column, values);
        }
    }

    private void parseColumn(int column, double[] values) {
        byte[] bytes = records.bytes();
        for (int i = 0; i < records.size(); i++) {
            double value = column < verbatimBelow
                    ? numbers.parseUsual(bytes, records.from(i, column), records.to(i, column))
                    : Double.NaN;
            values[i] = Double.isNaN(value) ? parse(i, column) : value;
        }
    }

    /** Fills a column of text, in which a missing value is as the file spells it. */
    void readTexts(int column, TextColumn into) {
        byte[] bytes = records.bytes();
        into.viewOf(bytes);
        boolean isVerbatim = column >= 0 && column < verbatimBelow;
        for (int i = 0; i < records.size(); i++) {
            int from = isVerbatim ? records.from(i, column) : 0;
            int to = isVerbatim ? records.to(i, column) : 0;
            into.from[i] = from;
            into.to[i] = to;
            if (column >= 0 && (from == to || !Fields.isBare(bytes, from, to))) {
                into.set(i, get(i, column, scratch));
            }
        }
    }

    /** Fills a column with what {@link Positions#parse} gives. */
    void readPositions(int column, boolean decimalComma, int[] into) {
        byte[] bytes = records.bytes();
        for (int i = 0; i < records.size(); i++) {
            int position = column < 0
                    ? Positions.UNKNOWN
                    : column < verbatimBelow
                            ? Positions.ofDigits(bytes, records.from(i, column), records.to(i, column))
                            : Positions.IMPOSSIBLE;
            into[i] = position != Positions.IMPOSSIBLE ? position : parsePosition(i, column, decimalComma);
        }
    }

    private int parsePosition(int i, int column, boolean decimalComma) {
        return isTyped(i, column)
                ? Positions.of(parse(i, column))
                : Positions.parse(get(i, column, scratch), numbers, decimalComma);
    }

    /** As {@link RecordBatch#endOfRun}. An absent column is one run. */
    int endOfRun(int i, int column) {
        Extract extract = extractOf(column);
        return column < 0 ? records.size() : records.endOfRun(i, extract == null ? column : extract.column());
    }

    /** Makes a record the current one, with no fault so far. */
    void moveTo(int i) {
        record = i;
        fault = null;
    }

    /** The current record, by a number that no other in its batch has. */
    int recordNumber() {
        return record;
    }

    /** Points {@code into} at a field; empty for column −1 and for the dialect's own missing values. */
    ByteSlice get(int i, int column, ByteSlice into) {
        if (column < 0) {
            into.clear();
            return into;
        }
        Extract extract = extractOf(column);
        ByteSlice field = extract == null
                ? records.field(i, column, into)
                : extract.narrow(records.field(i, extract.column(), into));
        for (String spelling : missing) {
            if (field.is(spelling)) {
                field.clear();
            }
        }
        return field;
    }

    private @Nullable Extract extractOf(int column) {
        return column < firstExtract ? null : extracts[column - firstExtract];
    }

    /** A field of the current record, valid until the next one is read. */
    ByteSlice peek(int column) {
        return get(record, column, scratch);
    }

    /** A number that the row depends on; NaN if it is missing, or, with a fault noted, if it is something else. */
    double number(int column) {
        // This test stands apart so that the compiler inlines it, and an absent column costs no call.
        return column < 0 ? Double.NaN : checked(column);
    }

    private double checked(int column) {
        double value = read(column);
        return value == NumberParser.INVALID ? fail(column, "is not a number") : value;
    }

    /** A number that the row can do without, so that other text is as good as missing. */
    double numberOrNothing(int column) {
        double value = read(column);
        return value == NumberParser.INVALID ? Double.NaN : value;
    }

    /** A number; NaN if it is missing, and {@link NumberParser#INVALID} if it is something else. */
    double read(int column) {
        double[] values = parsed[column];
        return values != null ? values[record] : parse(record, column);
    }

    /** The same for a column that need have no role. */
    double parseCurrent(int column) {
        return parse(record, column);
    }

    private boolean isTyped(int i, int column) {
        return column < firstExtract && !Double.isNaN(records.typedNumber(i, column));
    }

    private double parse(int i, int column) {
        double typed = column < firstExtract ? records.typedNumber(i, column) : Double.NaN;
        if (Double.isNaN(typed)) {
            return numbers.parse(get(i, column, scratch));
        }
        for (double meansMissing : missingNumbers) {
            if (typed == meansMissing) {
                return Double.NaN;
            }
        }
        return typed;
    }

    /** A number with its rounding, for the few rows that need a closer look; null if there is none. */
    @Nullable
    Printed printed(int column) {
        double value = column < 0 ? Double.NaN : parse(record, column);
        if (!Double.isFinite(value)) {
            return null;
        }
        return isTyped(record, column) ? Printed.exact(value) : Printed.of(value, numbers);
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

    String describeFault() {
        return describe(faultColumn) + " " + fault;
    }

    /** A column's name and its value in this record. */
    String describe(int column) {
        String name = binding.columns().entrySet().stream()
                .filter(bound -> bound.getValue() == column)
                .map(bound -> binding.description().columns().get(bound.getKey().label()))
                .findFirst()
                .orElseThrow();
        return name + " " + Words.quote(peek(column).toString());
    }
}
