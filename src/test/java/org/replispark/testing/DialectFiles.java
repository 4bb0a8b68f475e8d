package org.replispark.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The reference data's real files of each tool, and what {@code inspect --rows} makes of them. */
public final class DialectFiles {
    private DialectFiles() {}

    public static List<Path> all() throws IOException {
        try (Stream<Path> files = Files.walk(Prerequisites.shared("data/dialects"))) {
            return files.filter(file ->
                            Files.isRegularFile(file) && !file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    /** The trait to read, for a file that holds several; else empty. */
    public static String traitOf(Path file) {
        Matcher choice = Pattern.compile("--column trait=(\\S+)")
                .matcher(Outcome.alone("inspect", file).err());
        return choice.find() ? choice.group(1) : "";
    }

    /** The rows, with spaces between their cells, null for NA, and z as Java prints it. */
    public static List<String> inspected(Path file) {
        String trait = traitOf(file);
        return Rows.parse(Outcome.alone(
                                "inspect",
                                "--rows",
                                file,
                                trait.isEmpty() ? List.of() : List.of("--column", "trait=" + trait))
                        .succeeded()
                        .out())
                .stream()
                .map(row -> Stream.of("id", "chrom", "pos", "effect_allele", "other_allele")
                        .map(row::text)
                        .map(cell -> cell.equals("NA") ? "null" : cell)
                        .collect(Collectors.joining(" ", "", " " + row.number("z"))))
                .toList();
    }
}
