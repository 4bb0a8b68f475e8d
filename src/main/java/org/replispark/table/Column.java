package org.replispark.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table whose rows are {@code T}.
 *
 * @param keys the study names, for a column that has a value for each
 */
public record Column<T>(String name, Type type, List<String> keys, Getter<T, ?> getter) {

    /** The kinds of value, with the Java class that each is given as. */
    public enum Type {
        /** A {@code String}. */
        TEXT,
        /** A {@code String} that is the program's own, such as {@code +-?}, and is written as it is. */
        SYMBOLS,
        /** Any whole {@code Number}. */
        INTEGER,
        /** A {@code Double}; NaN is missing. */
        REAL,
        /** A {@code Boolean}. */
        FLAG,
        /** A {@code double[]} in the order of the keys: a map in Parquet, a column for each key in TSV. */
        PER_STUDY,
        /** The same for a {@code String[]}, in which null is missing. */
        TEXT_PER_STUDY;

        public boolean isPerStudy() {
            return this == PER_STUDY || this == TEXT_PER_STUDY;
        }
    }

    /** Takes a column's value from a row; null is missing. */
    @FunctionalInterface
    public interface Getter<T, V> {
        @Nullable
        V of(T row);
    }

    /** This column's value in {@code row}, or null if it is missing. */
    public @Nullable Object value(T row) {
        Object value = getter.of(row);
        return value instanceof Double number && number.isNaN() ? null : value;
    }
}
