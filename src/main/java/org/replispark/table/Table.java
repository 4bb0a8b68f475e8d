package org.replispark.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.replispark.table.Column.Getter;

/**
 * The columns of a result, declared once so that its TSV, its Parquet and its Dataset cannot drift apart. A task makes its own: lambdas that
 * could travel to it cannot enter Java's class-data archive, and the results have hundreds.
 */
public record Table<T>(List<Column<T>> columns) {

    /** Takes from a row the part that several columns read. */
    @FunctionalInterface
    public interface Projection<T, P> {
        P of(T row);
    }

    /** A table without columns, to add them to. */
    public static <T> Table<T> empty() {
        return new Table<>(List.of());
    }

    public Table<T> text(String name, Getter<T, String> getter) {
        return plus(new Column<>(name, Column.Type.TEXT, List.of(), getter));
    }

    public Table<T> symbols(String name, Getter<T, String> getter) {
        return plus(new Column<>(name, Column.Type.SYMBOLS, List.of(), getter));
    }

    public Table<T> integer(String name, Getter<T, ? extends Number> getter) {
        return plus(new Column<>(name, Column.Type.INTEGER, List.of(), getter));
    }

    public Table<T> real(String name, Getter<T, Double> getter) {
        return plus(new Column<>(name, Column.Type.REAL, List.of(), getter));
    }

    public Table<T> flag(String name, Getter<T, Boolean> getter) {
        return plus(new Column<>(name, Column.Type.FLAG, List.of(), getter));
    }

    public Table<T> perStudy(String name, List<String> studies, Getter<T, double[]> getter) {
        return plus(new Column<>(name, Column.Type.PER_STUDY, List.copyOf(studies), getter));
    }

    public Table<T> textPerStudy(String name, List<String> studies, Getter<T, @Nullable String[]> getter) {
        return plus(new Column<>(name, Column.Type.TEXT_PER_STUDY, List.copyOf(studies), getter));
    }

    /** Fills an array with a row's values, a null for each that is missing, and returns it. */
    public @Nullable Object[] valuesOf(T row, @Nullable Object[] into) {
        for (int index = 0; index < into.length; index++) {
            into[index] = columns.get(index).value(row);
        }
        return into;
    }

    private Table<T> plus(Column<T> column) {
        List<Column<T>> longer = new ArrayList<>(columns);
        longer.add(column);
        return new Table<>(List.copyOf(longer));
    }
}
