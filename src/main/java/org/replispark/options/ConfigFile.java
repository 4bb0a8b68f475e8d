package org.replispark.options;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.analysis.design.OverlapSource;
import org.replispark.io.text.SmallText;
import org.replispark.output.Invocation;
import org.replispark.source.scan.PhenotypeOptions;
import org.replispark.storage.FormatVersion;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Options in a file, as {@code name = value} lines. They become arguments, so the command line's rules hold for them too. */
public final class ConfigFile {
    private static final Pattern ENTRY =
            Pattern.compile("(?:--)?([\\w.-]+)\\h*[=:]\\h*(?:\"(.*)\"|'(.*)'|(.*?))(?:\\h+#\\h.*)?");
    /** Unlike {@link String#strip}, this takes the no-break spaces of text copied from a web page. */
    private static final Pattern OUTER_SPACE = Pattern.compile("^[\\h\\s]+|[\\h\\s]+$");

    private static final Set<String> PATHS =
            Set.of(Invocation.FILES, "studies", "table", "lake", "out", "chain", "variants", "genes", "known", "ld");
    private static final Set<String> MERGED = Set.of("column", "conf", "where");
    private static final Set<String> INPUTS = Set.of(Invocation.FILES, "studies", "table", "catalog-table", "lake");
    /** The options that one on the command line displaces, besides itself. */
    private static final Map<String, Set<String>> DISPLACES = Map.of(
            "primary",
            Set.of("no-primary", "tests"),
            "no-primary",
            Set.of("primary", "q", "select-p", "primary-tests"),
            "q",
            Set.of("select-p"),
            "select-p",
            Set.of("q"),
            "z-columns",
            Set.of("study-column"),
            "study-column",
            Set.of("z-columns"));

    private final CommandLine commandLine;
    private final Set<String> given;
    private final UnaryOperator<String> located;

    /** Whether the studies are given as files. Then {@code minus} is a path, and otherwise a study's name. */
    private final boolean listsFiles;

    private ConfigFile(CommandLine commandLine, UnaryOperator<String> located, List<String> lines) {
        this.commandLine = commandLine;
        this.located = located;
        given = commandLine.getParseResult().matchedArgs().stream()
                .map(argument -> argument instanceof OptionSpec option
                        ? option.longestName().substring(2)
                        : Invocation.FILES)
                .collect(Collectors.toSet());
        listsFiles = given.stream().anyMatch(INPUTS::contains)
                ? given.contains(Invocation.FILES)
                : lines.stream()
                        .map(line -> ENTRY.matcher(stripped(line)))
                        .anyMatch(entry -> entry.matches() && entry.group(1).equalsIgnoreCase(Invocation.FILES));
    }

    private static String stripped(String line) {
        return OUTER_SPACE.matcher(line).replaceAll("");
    }

    /** The file's options that the command line leaves open, followed by the command line's own. */
    public static List<String> merge(Storage storage, String location, CommandLine parsed, Supplier<?> blank)
            throws IOException {
        InputFile file = InputFile.at(storage, location, "config file");
        List<String> lines = SmallText.read(file.source(storage), name -> false).lines();
        FormatVersion.CONFIG.requireReadable(file.display(), lines);
        ConfigFile config = new ConfigFile(parsed, path -> storage.locationIn(file, path), lines);
        List<String> arguments = new ArrayList<>();
        for (int number = 1; number <= lines.size(); number++) {
            String line = stripped(lines.get(number - 1));
            try {
                if (!line.isEmpty() && !line.startsWith("#")) {
                    arguments.addAll(config.argumentsOf(line));
                    // Parsed as it grows, so that a mistake is put down to its line.
                    Parsers.parse(blank.get(), arguments);
                }
            } catch (InputException e) {
                throw new InputException(file.display() + ", line " + number + ": " + e.getMessage(), e);
            }
        }
        arguments.addAll(parsed.getParseResult().originalArgs());
        return arguments;
    }

    private List<String> argumentsOf(String line) {
        Matcher entry = ENTRY.matcher(line);
        if (!entry.matches()) {
            // The line is not shown, since it may be a mistyped credential.
            throw new InputException("expected an option as name = value, such as 'gamma = 2,4'.");
        }
        String value =
                entry.group(2) != null ? entry.group(2) : entry.group(3) != null ? entry.group(3) : entry.group(4);
        if (entry.group(1).startsWith("spark.")) {
            return List.of("--conf=" + entry.group(1) + "=" + value);
        }
        String name = entry.group(1).toLowerCase(Locale.ROOT).replace('_', '-');
        OptionSpec option = commandLine.getCommandSpec().findOption("--" + name);
        if ((option == null && !name.equals(Invocation.FILES)) || name.equals("config") || name.equals("help")) {
            throw new InputException(Words.quote(name) + " is no option of a config for '"
                    + commandLine.getCommandName() + "'. See its --help.");
        }
        if (isDisplaced(name)) {
            return List.of();
        }
        boolean isPath = switch (name) {
            case "minus" -> listsFiles;
            case "phenotypes" -> !value.contains(",") && PhenotypeOptions.isFile(value);
            case "phenotype-names" -> true;
            case "overlap" -> OverlapSource.of(value) == OverlapSource.FILE;
            default -> PATHS.contains(name) && (option == null || option.type() == String.class);
        };
        String resolved = isPath ? located.apply(value) : value;
        if (option == null) {
            return List.of(resolved);
        }
        return option.arity().max() == 0 ? flag(name, value) : List.of("--" + name + "=" + resolved);
    }

    static List<String> flag(String name, String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> List.of("--" + name);
            case "false", "no" -> List.of();
            default -> throw new InputException(name + " is " + Words.quote(value) + ", but must be true or false.");
        };
    }

    private boolean isDisplaced(String name) {
        // For ingest, the lake is where the input goes.
        Set<String> inputs = commandLine.getCommandName().endsWith("ingest")
                ? INPUTS.stream().filter(input -> !input.equals("lake")).collect(Collectors.toSet())
                : INPUTS;
        boolean otherInput = given.stream().anyMatch(inputs::contains);
        boolean tableLayout = name.equals("z-columns") || name.equals("study-column");
        return (given.contains(name) && !MERGED.contains(name))
                || (otherInput && inputs.contains(name))
                || (otherInput && tableLayout && !given.contains("table") && !given.contains("catalog-table"))
                || given.stream()
                        .anyMatch(
                                other -> DISPLACES.getOrDefault(other, Set.of()).contains(name));
    }
}
