package org.replispark.io.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.replispark.Limits;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.Fields;
import org.replispark.io.record.Missing;

/**
 * One reading of a file's first lines: this line is the header, and this its delimiter. The best guess has familiar
 * column names and as many fields as the lines below it, which titles and comments above a table do not.
 *
 * @param known how many of the names are familiar
 * @param agrees whether most lines below have that many fields
 * @param rowNames whether they have one more, as R's write.table gives them
 */
record HeaderGuess(int line, Delimiter delimiter, List<String> names, int known, boolean agrees, boolean rowNames) {
    /** The line of a header that the file does not have. */
    static final int NO_LINE = -1;

    private static final int MOST_LINES_ABOVE = 200;
    private static final int LINES_COMPARED = 20;

    /**
     * The best guess for some non-blank lines. Among equals, the first.
     *
     * @param shortRows whether rows may leave off their last fields, as in a table typed by hand
     */
    static HeaderGuess best(List<ByteSlice> lines, Predicate<String> isKnown, boolean shortRows) {
        Comparator<HeaderGuess> plausibility = Comparator.comparing((HeaderGuess guess) -> guess.known >= 2)
                .thenComparing(guess -> guess.agrees && guess.names.size() >= 2)
                .thenComparingInt(guess -> guess.known >= 2 ? guess.known : 0)
                .thenComparing(guess -> !isComment(lines.get(guess.line)));
        HeaderGuess best = of(lines, 0, Delimiter.TAB, isKnown, shortRows);
        for (int line = 0; line < Math.min(lines.size(), MOST_LINES_ABOVE); line++) {
            for (Delimiter delimiter : Delimiter.values()) {
                HeaderGuess guess = of(lines, line, delimiter, isKnown, shortRows);
                best = plausibility.compare(guess, best) > 0 ? guess : best;
                // Spaces come last: where a real separator fits, they are parts of names and values.
                if (guess.agrees && guess.known >= 2) {
                    break;
                }
            }
            if (best.isConvincing(lines)) {
                break;
            }
        }
        return best;
    }

    /** Whether a line is a comment. GWAS-SSF's missing value {@code #NA} may start a row, and is none. */
    static boolean isComment(ByteSlice line) {
        if (line.isEmpty() || line.at(0) != '#') {
            return false;
        }
        int end = line.from;
        while (end < line.to && "\t,;| ".indexOf(line.bytes[end]) < 0) {
            end++;
        }
        return !Missing.is(new ByteSlice().set(line.bytes, line.from, end));
    }

    /** How many columns there are up to the last that has a name. */
    int namedColumns() {
        return withoutEmptyEnd(names);
    }

    private boolean isConvincing(List<ByteSlice> lines) {
        return agrees && known >= 3 && 2 * known > namedColumns() && !isComment(lines.get(line));
    }

    private static HeaderGuess of(
            List<ByteSlice> lines, int line, Delimiter delimiter, Predicate<String> isKnown, boolean shortRows) {
        Fields fields = new Fields();
        delimiter.split(lines.get(line), fields);
        if (fields.count() > Limits.COLUMNS) {
            fields.resize(Limits.COLUMNS + 1);
        }
        List<String> names = new ArrayList<>(fields.texts());
        // In "# CHR POS" the mark is no column.
        if (delimiter == Delimiter.SPACES && !names.isEmpty() && names.get(0).equals("#")) {
            names.remove(0);
        }
        int named = withoutEmptyEnd(names);
        int compared = 0;
        int same = 0;
        Set<String> rowNamesSeen = new HashSet<>();
        ByteSlice scratch = new ByteSlice();
        for (int below = line + 1; below < lines.size() && compared < LINES_COMPARED; below++) {
            if (!isComment(lines.get(below))) {
                delimiter.split(lines.get(below), fields);
                compared++;
                same += fields.count() >= (shortRows ? Math.min(2, named) : named)
                                && fields.isBlankFrom(names.size(), scratch)
                        ? 1
                        : 0;
                if (fields.count() == names.size() + 1
                        && !fields.isBlankFrom(names.size(), scratch)
                        && startsWithRowName(lines.get(below), fields.texts(), names)) {
                    rowNamesSeen.add(fields.get(0, scratch).toString());
                }
            }
        }
        boolean rowNames = 2 * rowNamesSeen.size() > compared;
        int known = (int) names.stream().filter(isKnown).distinct().count();
        return new HeaderGuess(
                line, delimiter, names, known, named >= 2 && (rowNames || 2 * same >= compared), rowNames);
    }

    /** A row's number, quoted text, a copy of its id, or an rsID under a chromosome's name. Any other extra field may as well be the last as the first. */
    private static boolean startsWithRowName(ByteSlice line, List<String> cells, List<String> names) {
        return cells.get(0).matches("\\d+")
                || line.at(0) == '"'
                || cells.lastIndexOf(cells.get(0)) > 0
                || (cells.get(0).matches("rs\\d+")
                        && !names.isEmpty()
                        && names.get(0).matches("(?i)chr(om(osome)?)?"));
    }

    private static int withoutEmptyEnd(List<String> names) {
        int count = names.size();
        while (count > 0 && names.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }
}
