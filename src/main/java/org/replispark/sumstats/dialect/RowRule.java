package org.replispark.sumstats.dialect;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.Missing;

/**
 * Holds for the rows whose value in a column is one of some values or, if it is negated, is none of them.
 */
public record RowRule(int column, boolean negated, List<Value> values) implements Serializable {
    record Value(Form form, String text) implements Serializable {}

    enum Form {
        MISSING,
        WHOLE,
        START,
        INSIDE
    }

    /** In a pattern, "NA" stands for any missing value, "a*" for any ending and "*a*" for any text around it. */
    static RowRule of(int column, boolean negated, List<String> patterns) {
        return new RowRule(
                column,
                negated,
                patterns.stream()
                        .map(pattern -> pattern.toLowerCase(Locale.ROOT))
                        .map(RowRule::valueOf)
                        .toList());
    }

    private static Value valueOf(String pattern) {
        Form form = pattern.equals("na")
                ? Form.MISSING
                : pattern.startsWith("*") ? Form.INSIDE : pattern.endsWith("*") ? Form.START : Form.WHOLE;
        return new Value(form, pattern.replace("*", ""));
    }

    public boolean holds(ByteSlice field) {
        boolean listed = false;
        for (int i = 0; i < values.size() && !listed; i++) {
            Value value = values.get(i);
            listed = switch (value.form()) {
                case MISSING -> Missing.is(field);
                case WHOLE -> field.is(value.text());
                case START -> field.startsWith(value.text());
                case INSIDE -> field.contains(value.text());
            };
        }
        return listed != negated;
    }
}
