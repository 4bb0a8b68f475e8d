package org.replispark.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.record.ColumnNames;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Options as a map, from a caller in any language. They become arguments, so the command line's rules hold for them too.
 * A key is an option's name in any case and punctuation, or {@code column.ROLE} or {@code column.STUDY:ROLE}.
 */
public final class OptionMap {
    public static final String COLUMN_PREFIX = "column.";
    private static final Set<String> FILES = Set.of("file", "files");

    private OptionMap() {}

    /** The arguments for a command. A value may also be a number, a boolean or a collection; a null sets nothing. */
    public static List<String> arguments(Map<String, ?> options, Object command, Set<String> withheld) {
        Map<String, OptionSpec> known = new TreeMap<>();
        CommandSpec.forAnnotatedObject(command).options().stream()
                .filter(option -> !withheld.contains(option.longestName().substring(2)))
                .forEach(option -> known.put(ColumnNames.normalized(option.longestName()), option));
        List<String> arguments = new ArrayList<>();
        List<String> files = new ArrayList<>();
        new TreeMap<String, Object>(options).forEach((key, value) -> {
            OptionSpec option = known.get(ColumnNames.normalized(key));
            if (isColumn(key)) {
                texts(value)
                        .forEach(name ->
                                arguments.add("--column=" + key.substring(COLUMN_PREFIX.length()) + "=" + name));
            } else if (FILES.contains(ColumnNames.normalized(key))) {
                files.addAll(lines(value));
            } else if (option != null) {
                arguments.addAll(argumentsOf(option, value));
            } else {
                throw new InputException("There is no option " + Words.quote(key) + ". The options are: "
                        + Words.list(known.values().stream()
                                .map(each -> each.longestName().substring(2))
                                .toList()) + ".");
            }
        });
        arguments.add("--");
        arguments.addAll(files);
        return arguments;
    }

    private static boolean isColumn(String key) {
        return key.regionMatches(true, 0, COLUMN_PREFIX, 0, COLUMN_PREFIX.length());
    }

    private static List<String> argumentsOf(OptionSpec option, @Nullable Object value) {
        String name = option.longestName();
        if (value == null) {
            return List.of();
        }
        if (option.arity().max() == 0) {
            return ConfigFile.flag(name.substring(2), value.toString());
        }
        return option.typeInfo().isMap() || name.equals("--where")
                ? lines(value).stream().map(pair -> name + "=" + pair).toList()
                : List.of(name + "=" + String.join(",", texts(value)));
    }

    /** Paths and columns' names may hold commas, so several in one string stand on lines of their own. */
    private static List<String> lines(@Nullable Object value) {
        return texts(value).stream()
                .flatMap(String::lines)
                .filter(line -> !line.isBlank())
                .toList();
    }

    private static List<String> texts(@Nullable Object value) {
        Collection<?> values = value instanceof Collection<?> several
                ? several
                : value instanceof Object[] array
                        ? Arrays.asList(array)
                        : Stream.ofNullable(value).toList();
        return values.stream().map(String::valueOf).toList();
    }
}
