package org.replispark.io.record;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A table, or a part of one, record by record: lines of text, or rows of Parquet or of a catalog table. */
public interface Records extends Closeable {

    /** Moves to the next record. */
    boolean next() throws IOException;

    /** The current record's fields, always in the same object. */
    Fields fields();

    /** How many lines or rows have been passed, the current one included. */
    long line();

    /** The current record, as rejected.tsv shows it. */
    default String text() {
        return String.join("\t", fields().texts());
    }

    /** What is wrong with the current record's shape, or null if it has a field for every column. */
    default @Nullable String shapeFault() {
        return null;
    }

    /** How many of the lines passed were no records: blank lines, comments and repeated headers. */
    default long otherLines() {
        return 0;
    }

    default boolean hasDecimalComma() {
        return false;
    }

    /** Moves past many lines at once and gives them, valid until the next move; or does not move, and gives null. */
    default @Nullable FieldGrid nextGrid() {
        return null;
    }

    /** Makes a line of that grid the current record, or returns false if it is no record. Ask at most once for each. */
    default boolean moveWithinGrid(int line) {
        throw new IllegalStateException("there is no grid");
    }
}
