package org.replispark.cli.summary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.replispark.cli.runtime.Terminal;

/** A table for the terminal, declared column by column. Neighbouring columns may stand under a heading of their own. */
final class TextTable<T> {
    private static final int GAP = 2;

    private record Column<T>(String group, String title, Function<T, String> cell) {}

    private final List<Column<T>> columns = new ArrayList<>();
    private String group = "";

    /** Puts the columns that are added from now on under a heading. */
    void startGroup(String heading) {
        group = heading;
    }

    void add(String title, Function<T, String> cell) {
        columns.add(new Column<>(group, title, cell));
    }

    /** The first {@code textColumns} are flush left, and the others flush right. */
    void print(List<T> items, int textColumns, Terminal terminal) {
        List<List<String>> rows = Stream.concat(
                        Stream.of(columns.stream().map(Column::title).toList()),
                        items.stream()
                                .map(item -> columns.stream()
                                        .map(column -> column.cell().apply(item))
                                        .toList()))
                .distinct()
                .toList();
        if (!group.isEmpty()) {
            terminal.line(headings(rows));
        }
        terminal.table(rows, textColumns);
    }

    /** Each heading, in the middle of a rule as wide as its columns. */
    private String headings(List<List<String>> rows) {
        Map<String, Integer> widths = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            int column = i;
            int widest = rows.stream()
                    .mapToInt(row -> row.get(column).length())
                    .max()
                    .orElseThrow();
            widths.merge(columns.get(i).group(), GAP + widest, Integer::sum);
        }
        StringBuilder line = new StringBuilder();
        widths.forEach((heading, width) -> {
            int dashes = Math.max(0, width - GAP - heading.length() - 2);
            line.append(
                    heading.isEmpty()
                            ? " ".repeat(width)
                            : " ".repeat(GAP) + "-".repeat(dashes / 2) + " " + heading + " "
                                    + "-".repeat(dashes - dashes / 2));
        });
        return line.toString().stripTrailing();
    }
}
