package org.replispark.sumstats.dialect;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.replispark.io.record.Header;
import org.replispark.sumstats.read.RowSink;

/**
 * Which studies a table holds, and in which columns.
 *
 * @param studies the binding of each study; for a long table, one binding under {@link RowSink.Lookup#NO_STUDY}
 * @param studyColumn the column that names each row's study in a long table, else −1
 */
public record Layout(List<String> columnNames, Map<String, Binding> studies, int studyColumn) implements Serializable {

    /** A table in which every row belongs to each of the given studies. */
    public static Layout wide(Header header, Map<String, Binding> studies) {
        return new Layout(header.names().all(), studies, -1);
    }

    /** A table in which a column names each row's study. */
    public static Layout stacked(Header header, Mapping mapping, String studyColumn) {
        int column = header.names().require(studyColumn, "given as the study column");
        return new Layout(
                header.names().all(),
                Map.of(RowSink.Lookup.NO_STUDY, new Binder(header).bind(mapping, Binder.Context.ALONE)),
                column);
    }

    public boolean isLong() {
        return studyColumn >= 0;
    }

    /** Whether it holds for any file with the same header. */
    public boolean followsFromHeader() {
        return studies.values().stream()
                .noneMatch(binding -> binding.habits().contains(Binding.Habit.EFFECT_BY_VALUES));
    }

    /** Whether any column is read for its content, so that a columnar format can leave the others on disk. */
    public boolean uses(int column) {
        return column == studyColumn
                || studies.values().stream().flatMapToInt(Binding::columnsRead).anyMatch(read -> read == column);
    }
}
