package org.replispark.sumstats.cells;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.sumstats.variant.PhenotypeNames;

/**
 * A test of {@code --where}, such as {@code qval <= 0.05}. A missing value fails every test but {@code = NA}.
 *
 * @param number the value as a number; NaN if it is to be compared as text
 */
public record RowTest(String column, Operator operator, String value, double number) implements Serializable {
    private static final String NAME = "\"[^\"]*\"|'[^']*'|`[^`]*`";
    private static final Pattern TEST =
            Pattern.compile("\\s*(" + NAME + "|[^<>=!≤≥\"'`]+?)\\s*(<=|>=|==|!=|<>|[<>=≤≥])\\s*(" + NAME
                    + "|[^<>=!≤≥&|\"'`\\s][^<>=!≤≥&|]*?)\\s*(?:&&?(?!\\s*$)|(?<=\\s)(?i:and)\\s(?!\\s*$)|$)");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    public enum Operator {
        BELOW("<"),
        AT_MOST("<=", "≤"),
        ABOVE(">"),
        AT_LEAST(">=", "≥"),
        IS("=", "=="),
        IS_NOT("!=", "<>");

        @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
        private final List<String> spellings;

        Operator(String... spellings) {
            this.spellings = List.of(spellings);
        }

        public boolean orders() {
            return this != IS && this != IS_NOT;
        }
    }

    /** One test, or several that are joined by "and" or "&amp;". */
    public static List<RowTest> parse(String text) {
        List<RowTest> tests = new ArrayList<>();
        Matcher found = TEST.matcher(text);
        int at = 0;
        do {
            if (!found.region(at, text.length()).lookingAt()) {
                throw new InputException(Words.quote(text)
                        + " is no test of a row. Give a column, one of < <= > >= = !=, and a value, as in"
                        + " 'qval <= 0.05'. Join several with 'and'.");
            }
            tests.add(of(found.group(1), found.group(2), found.group(3)));
            at = found.end();
        } while (at < text.length());
        return tests;
    }

    private static RowTest of(String column, String spelling, String value) {
        Operator operator = Arrays.stream(Operator.values())
                .filter(each -> each.spellings.contains(spelling))
                .findFirst()
                .orElseThrow();
        double number = NUMBER.matcher(value).matches() ? Double.parseDouble(value) : Double.NaN;
        if (operator.orders() && Double.isNaN(number)) {
            throw new InputException("The test of " + Words.quote(unquoted(column)) + " compares it by " + spelling
                    + " with " + Words.quote(value) + ", which is no number. Write a number as 0.05 or 5e-8.");
        }
        return new RowTest(unquoted(column), operator, unquoted(value), number);
    }

    private static String unquoted(String text) {
        return text.matches(NAME) ? text.substring(1, text.length() - 1) : text;
    }

    /** Whether a number passes; the test must have one too. */
    public boolean passes(double found) {
        return switch (operator) {
            case BELOW -> found < number;
            case AT_MOST -> found <= number;
            case ABOVE -> found > number;
            case AT_LEAST -> found >= number;
            case IS -> found == number;
            case IS_NOT -> found != number;
        };
    }

    /** Whether text passes, which is empty if it is missing. */
    public boolean passes(String found) {
        if (value.equals("NA")) {
            return found.isEmpty() == (operator == Operator.IS);
        }
        return !found.isEmpty() && !operator.orders() && found.equals(value) == (operator == Operator.IS);
    }

    /** The same test of a column of phenotypes, whose names are text even where they look like numbers. */
    public RowTest ofNames() {
        return operator.orders() ? this : new RowTest(column, operator, PhenotypeNames.of(value), Double.NaN);
    }

    /** The same test of a column of chromosomes, with "chr" before the value only if the file has it. */
    public RowTest ofChromosomes(boolean hasPrefix) {
        String bare = value.replaceFirst("(?i)^chr", "");
        return operator.orders() || value.equals("NA")
                ? this
                : of(column, operator.spellings.get(0), hasPrefix ? "chr" + bare : bare);
    }

    /** As {@link #parse} reads it. */
    @Override
    public String toString() {
        boolean isBare = !Double.isNaN(number)
                || (value.matches("[\\w.-]+") && !NUMBER.matcher(value).matches());
        return (column.matches("[\\w.@-]+") ? column : quoted(column)) + " " + operator.spellings.get(0) + " "
                + (isBare ? value : quoted(value));
    }

    private static String quoted(String text) {
        return text.contains("\"") ? "`" + text + "`" : "\"" + text + "\"";
    }
}
