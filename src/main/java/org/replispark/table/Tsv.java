package org.replispark.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** Tables as tab-separated text: one line a row, {@code NA} for missing values and numbers in full precision. */
public final class Tsv {
    static final String MISSING = "NA";

    private Tsv() {}

    /** A whole table, with its header. */
    public static <T> String format(Table<T> table, List<T> rows) {
        return header(table) + lines(table, rows);
    }

    public static <T> String lines(Table<T> table, List<T> rows) {
        TsvBuffer lines = new TsvBuffer(table);
        @Nullable Object[] values = new Object[table.columns().size()];
        rows.forEach(row -> lines.add(table.valuesOf(row, values)));
        return lines.take();
    }

    public static <T> String header(Table<T> table) {
        StringJoiner line = new StringJoiner("\t", "", "\n");
        Set<String> taken = table.columns().stream().map(Column::name).collect(Collectors.toCollection(HashSet::new));
        for (Column<T> column : table.columns()) {
            if (column.type().isPerStudy()) {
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

    /** The shortest decimal that reads back as the same double. JDK 17's own is sometimes longer than JDK 25's. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? MISSING : Double.toString(value);
        }
        byte[] digits = new byte[NumberOutput.MAX_DOUBLE_BYTES];
        return new String(digits, 0, writeNumber(value, digits, 0), UTF_8);
    }

    /** The same for a finite number, as bytes. It needs room for {@link NumberOutput#MAX_DOUBLE_BYTES}, and returns where the number ends. */
    static int writeNumber(double value, byte[] into, int start) {
        // Adding 0 turns −0 into 0.
        int end = NumberOutput.outputDouble(value + 0.0, into, start);
        if (value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7)) {
            return withoutPointZero(into, end);
        }
        int letter = end - 1;
        while (into[letter] != 'E') {
            letter--;
        }
        into[letter] = 'e';
        int digitsEnd = withoutPointZero(into, letter);
        System.arraycopy(into, letter, into, digitsEnd, end - letter);
        return end - (letter - digitsEnd);
    }

    private static int withoutPointZero(byte[] text, int end) {
        return text[end - 2] == '.' && text[end - 1] == '0' ? end - 2 : end;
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
