package org.replispark.source.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.Missing;
import org.replispark.io.text.SmallText;
import org.replispark.storage.InputFile;
import org.replispark.storage.Locations;
import org.replispark.storage.Storage;
import org.replispark.sumstats.read.PhenotypeFilter;
import org.replispark.sumstats.variant.PhenotypeNames;

/**
 * What the user has said about the phenotypes of all studies. Nothing has been opened yet.
 *
 * @param wanted the names of those to keep, or the location of a file that lists them; empty for all
 * @param equivalents the location of a table of equivalent names, if there is one
 */
public record PhenotypeOptions(
        List<String> wanted, @Nullable String equivalents) {
    public static final PhenotypeOptions NONE = new PhenotypeOptions(List.of(), null);

    private static final Pattern LIKE_A_FILE = Pattern.compile("(?i).*\\.(txt|tsv|csv|list|lst|gz|xlsx)");
    private static final int MOST_NAMED = 3;

    /** The filter, with the files that it was read from and what there is to say about them. */
    public record Opened(PhenotypeFilter filter, List<InputFile> files, List<Warning> warnings) {
        public static final Opened NONE = new Opened(PhenotypeFilter.NONE, List.of(), List.of());
    }

    public PhenotypeOptions {
        wanted = List.copyOf(wanted);
    }

    /** Whether the one item of a list is a file's location, and not a phenotype's name. */
    public static boolean isFile(String item) {
        return LIKE_A_FILE.matcher(item).matches()
                || item.startsWith("/")
                || item.startsWith("./")
                || item.startsWith("../")
                || item.contains("://");
    }

    private boolean listsInFile() {
        return wanted.size() == 1 && isFile(wanted.get(0));
    }

    /** Refuses these options for studies that they could do nothing to. */
    public void requirePhenotypes(boolean anyHas) {
        if (!anyHas && !equals(NONE)) {
            throw new InputException((wanted.isEmpty() ? "--phenotype-names" : "--phenotypes")
                    + " is given, but no study has phenotypes. Name their column with --column phenotype=NAME.");
        }
    }

    public Opened open(Storage storage) throws IOException {
        List<InputFile> files = new ArrayList<>();
        List<Warning> warnings = new ArrayList<>();
        Map<String, String> preferred = new HashMap<>();
        if (equivalents != null) {
            InputFile table = InputFile.at(storage, equivalents, "table of equivalent names");
            files.add(table);
            preferred.putAll(preferredIn(
                    table.display(),
                    SmallText.read(table.source(storage), name -> false).rows(/* bySpaces= */ true),
                    warnings));
        }
        List<String> listed = wanted;
        if (listsInFile()) {
            InputFile list = InputFile.at(storage, wanted.get(0), "list of phenotypes");
            files.add(list);
            listed = SmallText.read(list.source(storage), name -> false).rows(/* bySpaces= */ false).stream()
                    .map(row -> row.get(0))
                    .toList();
        }
        Set<String> kept = listed.stream()
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .map(PhenotypeNames::of)
                .map(name -> preferred.getOrDefault(name, name))
                .collect(Collectors.toSet());
        if (kept.isEmpty() && !wanted.isEmpty()) {
            throw new InputException(
                    "--phenotypes lists no phenotype. Give their names, or a file with one on each line.");
        }
        return new Opened(new PhenotypeFilter(preferred, kept), files, warnings);
    }

    /** Each row's other names stand for its first. A name that could stand for two phenotypes is left as it is, since a guess would merge them. */
    private static Map<String, String> preferredIn(String file, List<List<String>> rows, List<Warning> warnings) {
        Map<String, Set<String>> meanings = new HashMap<>();
        Map<String, Set<String>> ensemblIds = new HashMap<>();
        for (List<String> row : rows) {
            List<String> names = row.stream()
                    .filter(cell -> !Missing.is(ByteSlice.of(cell)))
                    .map(PhenotypeNames::of)
                    .toList();
            if (names.size() > 1) {
                names.forEach(name -> meanings.computeIfAbsent(name, absent -> new HashSet<>())
                        .add(names.get(0)));
                names.stream()
                        .filter(PhenotypeNames::isEnsemblId)
                        .findFirst()
                        .ifPresent(id -> ensemblIds
                                .computeIfAbsent(names.get(0), absent -> new HashSet<>())
                                .add(id));
            }
        }
        if (meanings.isEmpty()) {
            throw new InputException(
                    file
                            + ": no line has two names. Give each phenotype a line, with the name to use and then its other names, separated by tabs or commas.");
        }
        Set<String> ambiguous = new TreeSet<>();
        Stream.of(meanings, ensemblIds)
                .forEach(sets -> sets.forEach((name, all) -> {
                    if (all.size() > 1) {
                        ambiguous.add(name);
                    }
                }));
        if (!ambiguous.isEmpty()) {
            warnings.add(new Warning(
                    "ambiguous_names",
                    file + ": " + Words.count(ambiguous.size(), "name stands", "names stand")
                            + " for several phenotypes, and will not be matched with any: "
                            + Words.and(ambiguous.stream().map(Words::quote).toList(), MOST_NAMED) + ".",
                    "If such a phenotype matters, keep only one line for it."));
        }
        Map<String, String> preferred = new HashMap<>();
        meanings.forEach((name, all) -> {
            String first = all.iterator().next();
            if (!name.equals(first) && !ambiguous.contains(name) && !ambiguous.contains(first)) {
                preferred.put(name, first);
            }
        });
        return preferred;
    }

    /** Adds the options that say this, with full paths. */
    void describe(Map<String, @Nullable Object> options, Storage storage) {
        UnaryOperator<String> full = location -> Locations.display(storage.resolve(location));
        options.put(
                "phenotypes", wanted.isEmpty() ? null : listsInFile() ? List.of(full.apply(wanted.get(0))) : wanted);
        options.put("phenotype-names", equivalents == null ? null : full.apply(equivalents));
    }
}
