package org.replispark.sumstats.dialect;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.io.record.Header;

/**
 * Which studies a table holds, and in which columns.
 *
 * @param studies the binding of each study; for a long table, one binding under {@link #NO_STUDY}
 * @param studyColumn the column that names each row's study in a long table, else −1
 * @param phenotype that of all the rows, if the user names one; else null
 */
public record Layout(
        List<String> columnNames,
        Map<String, Binding> studies,
        int studyColumn,
        @Nullable String phenotype) implements Serializable {

    /** The name under which a long table's rows are counted if they name no study. */
    public static final String NO_STUDY = "";

    /** A table in which every row belongs to each of the given studies. */
    public static Layout wide(Header header, Map<String, Binding> studies) {
        return new Layout(header.names().all(), studies, -1, null);
    }

    /** A table in which a column names each row's study. */
    public static Layout stacked(Header header, Mapping mapping, String studyColumn) {
        int column = header.names().require(studyColumn, "given as the study column");
        return new Layout(
                header.names().all(),
                Map.of(NO_STUDY, new Binder(header).bind(mapping, Binder.Context.ALONE, column)),
                column,
                mapping.phenotypeName());
    }

    /** The same, for a file that holds one phenotype. */
    public Layout ofPhenotype(@Nullable String name) {
        return new Layout(columnNames, studies, studyColumn, name);
    }

    public boolean isLong() {
        return studyColumn >= 0;
    }

    /** Whether it holds for any file with the same header. */
    public boolean followsFromHeader() {
        return studies.values().stream()
                .noneMatch(binding -> binding.habits().contains(Binding.Habit.EFFECT_BY_VALUES));
    }

    /** The columns that are read for their content, so that a source can pass over the others. */
    public BitSet columnsRead() {
        BitSet read = new BitSet();
        IntStream.concat(IntStream.of(studyColumn), studies.values().stream().flatMapToInt(Binding::columnsRead))
                .filter(column -> column >= 0)
                .forEach(read::set);
        return read;
    }
}
