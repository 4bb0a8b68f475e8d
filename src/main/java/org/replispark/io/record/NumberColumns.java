package org.replispark.io.record;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Parses columns of one batch with {@link NumberParser#parseUsual}. A batch is filled again and again, and is asked for the same columns
 * each time. So the thread that fills it can parse those beforehand.
 */
final class NumberColumns {
    private final RecordBatch records;
    private final NumberParser parser = new NumberParser();
    private final BitSet asked = new BitSet();

    /** By column, what was parsed beforehand. */
    private double[] @Nullable [] parsed = {};

    private final BitSet ready = new BitSet();

    NumberColumns(RecordBatch records) {
        this.records = records;
    }

    /** The batch shows other records now. */
    void forget() {
        ready.clear();
    }

    void parseAsked() {
        parsed = Arrays.copyOf(parsed, Math.max(parsed.length, asked.length()));
        for (int column = asked.nextSetBit(0); column >= 0; column = asked.nextSetBit(column + 1)) {
            double[] values = parsed[column];
            values = values != null && values.length >= records.size() ? values : new double[2 * records.size()];
            parsed[column] = values;
            parse(column, values);
        }
        ready.or(asked);
    }

    /**
     * Fills an array with a column's numbers.
     *
     * @param isWhole whether the batch shows all its records. If not, parsing them all beforehand would be wasted
     */
    void read(int column, boolean isWhole, double[] into) {
        double[] values = ready.get(column) ? parsed[column] : null;
        if (values != null) {
            System.arraycopy(values, 0, into, 0, records.size());
        } else {
            asked.set(column, isWhole);
            parse(column, into);
        }
    }

    private void parse(int column, double[] into) {
        byte[] bytes = records.bytes();
        for (int i = 0; i < records.size(); i++) {
            into[i] = parser.parseUsual(bytes, records.from(i, column), records.to(i, column));
        }
    }
}
