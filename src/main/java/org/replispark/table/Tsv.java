package org.replispark.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Tables as tab-separated text: one line a row, {@code NA} for missing values and numbers in full precision. */
public final class Tsv {
    private static final String MISSING = "NA";

    private Tsv() {}

    /** A whole table, with its header. */
    public static <T> String format(Table<T> table, List<T> rows) {
        StringBuilder text = new StringBuilder(header(table));
        rows.forEach(row -> appendRow(text, table, row));
        return text.toString();
    }

    public static <T> String header(Table<T> table) {
        StringJoiner line = new StringJoiner("\t", "", "\n");
        Set<String> taken = table.columns().stream().map(Column::name).collect(Collectors.toCollection(HashSet::new));
        for (Column<T> column : table.columns()) {
            if (column.type() == Column.Type.PER_STUDY) {
                column.keys().forEach(study -> line.add(text(freeName(column.name(), study, taken))));
            } else {
                line.add(column.name());
            }
        }
        return line.toString();
    }

    /** A study called "replication" must not make a second column p_replication: it gets p_study_replication. */
    private static String freeName(String measure, String study, Set<String> taken) {
        return taken.add(measure + "_" + study) ? measure + "_" + study : freeName(measure, "study_" + study, taken);
    }

    public static <T> void appendRow(StringBuilder line, Table<T> table, T row) {
        for (Column<T> column : table.columns()) {
            Object value = column.value(row);
            if (value instanceof double[] perStudy) {
                for (double z : perStudy) {
                    line.append(number(z)).append('\t');
                }
            } else if (value instanceof Double real) {
                line.append(number(real)).append('\t');
            } else if (value instanceof String string && column.type() == Column.Type.TEXT) {
                line.append(text(string)).append('\t');
            } else {
                line.append(value == null ? MISSING : value).append('\t');
            }
        }
        line.setCharAt(line.length() - 1, '\n');
    }

    /** The shortest decimal that reads back as the same double. JDK 17's own is sometimes longer than JDK 25's. */
    public static String number(double value) {
        if (Double.isNaN(value)) {
            return MISSING;
        }
        String digits = NumberOutput.toString(value + 0.0, true);
        if (digits.endsWith(".0")) {
            return digits.substring(0, digits.length() - 2);
        }
        return digits.indexOf('E') < 0 ? digits : digits.replace(".0E", "e").replace('E', 'e');
    }

    /**
     * The user's text as one inert cell. Tabs and line breaks are escaped, what a spreadsheet would run as a formula
     * gets a leading apostrophe, and text with a double quote is quoted as in CSV.
     */
    public static String text(String value) {
        String cell = looksLikeFormula(value.strip()) ? "'" + value : value;
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) < ' ' || value.charAt(i) == '"') {
                cell = cell.replace("\t", "\\t")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                        .replace("\0", "\\0");
                return cell.indexOf('"') < 0 ? cell : '"' + cell.replace("\"", "\"\"") + '"';
            }
        }
        return cell;
    }

    private static boolean looksLikeFormula(String text) {
        // A lone + or - is a direction or an allele, and no formula.
        return !text.isEmpty() && (text.length() > 1 ? "=@+-" : "=@").indexOf(text.charAt(0)) >= 0;
    }
}
