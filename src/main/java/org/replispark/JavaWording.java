package org.replispark;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Says to a caller of the Java API what a message says to a user of the command line. Messages are written once, with
 * the options' flags, and the API's few entry points pass them through here.
 */
public final class JavaWording {
    private static final Map<String, String> METHODS = Map.ofEntries(
            Map.entry("no-primary", "withoutPrimary()"),
            Map.entry("adjust", "withAdjustment"),
            Map.entry("max-malformed-share", "withMaxMalformed's share"),
            Map.entry("max-malformed-rows", "withMaxMalformed's rows"),
            Map.entry("force", "its option force"),
            Map.entry("autosomes", "Studies.withAutosomes"),
            Map.entry("df", "withDegreesOfFreedom"),
            Map.entry("where", "Studies.where"),
            Map.entry("phenotypes", "Studies.withPhenotypes"),
            Map.entry("phenotype-names", "Studies.withPhenotypeNames"),
            Map.entry("only", "Studies.only"),
            Map.entry("studies", "Studies.sheet"),
            Map.entry("z-columns", "Studies.wideTable"),
            Map.entry("study-column", "Studies.longTable"),
            Map.entry("table", "Studies.wideTable"),
            Map.entry("catalog-table", "Studies.catalogTable"),
            Map.entry("out", "folder"),
            Map.entry("overwrite", "overwrite = true"));

    /** The options whose method is named after them. */
    private static final Set<String> REGULAR = Set.of(
            "primary",
            "primary-tests",
            "tests",
            "q",
            "select-p",
            "variants",
            "genes",
            "known",
            "overlap",
            "effects",
            "gamma",
            "lambda",
            "direction",
            "test",
            "alpha",
            "repetitions",
            "match",
            "chain",
            "palindromic",
            "min-maf",
            "min-info",
            "locus-distance",
            "one-lead",
            "ld",
            "clump-r2",
            "proxy-r2",
            "column",
            "dialect");

    /** The user's own text in quotes, or a command to paste, which stay; or a flag, and the word after it. */
    private static final Pattern FLAG = Pattern.compile(
            "(?<![^\\s(])(?:'[^'\\n]*'|replispark pool .*|--(?<option>[a-z]+(?:-[a-z]+2?)*)(?![\\w/]|\\.\\w)(?: (?<next>'[^'\\n]*=[^'\\n]*'|(?!--)[^\\s,;)]*[^\\s,;).]))?)");

    private static final Set<String> CONSTANTS = Set.of(
            "id",
            "position",
            "bonferroni",
            "fisher",
            "meta",
            "min",
            "simes",
            "stouffer",
            "adaptive",
            "cofilter",
            "adafilter",
            "adafisher",
            "positive",
            "negative",
            "frequency",
            "drop",
            "trust");

    private JavaWording() {}

    /** Runs an action, and rewords the input error that it may throw. */
    public static <T> T inErrors(Supplier<T> action) {
        return inErrors(JavaWording::of, action);
    }

    /** The same, in another wording. */
    public static <T> T inErrors(UnaryOperator<String> wording, Supplier<T> action) {
        try {
            return action.get();
        } catch (InputException e) {
            InputException reworded = new InputException(wording.apply(String.valueOf(e.getMessage())));
            reworded.setStackTrace(e.getStackTrace());
            throw e.getCause() == null ? reworded : (InputException) reworded.initCause(e.getCause());
        }
    }

    /** For a caller who gives the options as a map: {@code set column.beta=B} for {@code set --column beta=B}. */
    public static String asKeys(String message) {
        return FLAG.matcher(message.replaceFirst(" See '[^']* -+help'\\.", "").replaceAll("'--([a-z2-]+)'", "'$1'"))
                .replaceAll(found -> Matcher.quoteReplacement(asKey(found)));
    }

    /** The same for a user of the data source, which reads no catalog. */
    public static String forDataSource(String message) {
        return asKeys(message.replaceFirst(
                "through Spark's catalog, with --catalog-table.*", "with Spark's own reader of that format."));
    }

    private static String asKey(MatchResult found) {
        String option = found.group(1);
        String next = found.group(2);
        if (option == null) {
            return found.group();
        }
        if (next != null && option.equals("column") && next.contains("=")) {
            return "'column." + next.replaceAll("^'|'$", "").replaceFirst("=", "' = '") + "'";
        }
        return "'" + option + "'" + (next == null ? "" : " " + next);
    }

    /** For example {@code use withTest(BONFERRONI)} for {@code use --test bonferroni}. */
    public static String of(String message) {
        return FLAG.matcher(message).replaceAll(found -> Matcher.quoteReplacement(reworded(found)));
    }

    private static String reworded(MatchResult found) {
        String option = found.group(1);
        if (option == null || !(METHODS.containsKey(option) || REGULAR.contains(option))) {
            return found.group();
        }
        String method = METHODS.getOrDefault(option, "with" + capitalised(option));
        String next = found.group(2);
        if (next == null) {
            return method;
        }
        if (option.equals("column") && next.contains("=")) {
            String pair = next.replaceAll("^'|'$", "");
            return method + "(\"" + pair.replaceFirst(":(?=\\w+=)", "\", \"").replaceFirst("=", "\", \"") + "\")";
        }
        if (option.equals("where") && next.startsWith("'")) {
            return method + "(\"" + next.replaceAll("^'|'$", "").replaceFirst(":", "\", \"") + "\")";
        }
        if (option.equals("overlap") && (next.equals("estimate") || next.equals("none"))) {
            return method + "(\"" + next + "\")";
        }
        if (CONSTANTS.contains(next) || next.equals("NAME") || next.equals("FILE") || next.matches("N|\\d+")) {
            return method + "(" + next.toUpperCase(Locale.ROOT) + ")";
        }
        return option.equals("dialect") ? method + "(\"" + next + "\")" : method + " " + next;
    }

    private static String capitalised(String option) {
        return Arrays.stream(option.split("-", -1))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
    }
}
