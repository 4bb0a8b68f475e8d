package org.replispark.io.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.Fields;

/**
 * What helps to find a text table's header.
 *
 * @param isKnown which names make a line likely to be the header
 * @param headerless the columns that the file may have if it has no header: a list for each number of them
 */
public record HeaderHints(Predicate<String> isKnown, List<List<String>> headerless) {
    /** How a file's first line is split and its columns named, if it is a row of one of those layouts. */
    Optional<HeaderGuess> withoutHeader(ByteSlice first, String file) {
        if (headerless.isEmpty()) {
            return Optional.empty();
        }
        Delimiter delimiter =
                first.contains("\t") ? Delimiter.TAB : first.contains(" ") ? Delimiter.SPACES : Delimiter.COMMA;
        Fields fields = new Fields();
        delimiter.split(first, fields);
        if (fields.texts().stream().noneMatch(cell -> cell.matches("-?[\\d.]+([eE][-+]?\\d+)?"))) {
            return Optional.empty();
        }
        List<String> names = headerless.stream()
                .filter(layout -> layout.size() == fields.count())
                .findFirst()
                .orElseThrow(() -> new InputException(file + ": the file has no header and " + fields.count()
                        + " columns, but the layouts of that dialect that give an effect have "
                        + Words.and(headerless.stream()
                                .map(layout -> Integer.toString(layout.size()))
                                .toList())
                        + ". Check the dialect, or put a line of column names above the rows."));
        return Optional.of(new HeaderGuess(HeaderGuess.NO_LINE, delimiter, names, names.size(), true, false));
    }
}
