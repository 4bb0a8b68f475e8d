package org.replispark.source.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.source.scan.StudyRequest;
import org.replispark.storage.Locations;
import org.replispark.storage.Storage;
import org.replispark.sumstats.cells.RowTest;
import org.replispark.sumstats.dialect.Mapping;

/** Writes a study sheet for some files, with empty cells for what users most often add. It keeps the columns, dialect, df and tests of rows that the command line gave. Filters and --autosomes belong to a run, and have no cell. */
public final class SheetTemplate {
    private static final String HEAD = """
            # format-version: 1
            # A study sheet, for replispark run --studies. The first study is the primary. An empty cell means "detect it".
            # Fill in build (GRCh37 or GRCh38); n, or cases and controls; and the name of any column that is not found.
            """;
    private static final List<String> COLUMNS = List.of(
            "study", "path", "build", "n", "cases", "controls", "effect_allele", "other_allele", "beta", "se", "p");

    private SheetTemplate() {}

    /** Writes the sheet of a request for files. It never replaces a file, which may hold the user's own work. */
    public static void write(StudyRequest request, String location, Storage storage) throws IOException {
        Path sheet = storage.resolve(location);
        if (storage.exists(sheet)) {
            throw new InputException(location + ": this exists already. Name a new file for the sheet.");
        }
        // A sheet with a mistyped path would stand in the way of the corrected command.
        Listings listings = new Listings(storage);
        for (String study : request.locations()) {
            StudyFiles.find(listings, study);
        }
        List<String> names = namesOf(request.locations(), storage);
        List<StudySpec> studies = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String path = pathIn(sheet, storage.resolve(request.locations().get(i)));
            studies.add(StudyList.spec(names.get(i), path, request.mapping()));
        }
        List<Map<String, String>> rows = StudyList.withOwnMappings(request, studies).stream()
                .map(SheetTemplate::cellsOf)
                .toList();
        List<String> columns = Stream.concat(COLUMNS.stream(), rows.stream().flatMap(row -> row.keySet().stream()))
                .distinct()
                .toList();
        StringBuilder text =
                new StringBuilder(HEAD).append(String.join("\t", columns)).append('\n');
        for (Map<String, String> row : rows) {
            text.append(columns.stream()
                    .map(column -> quoted(row.getOrDefault(column, "")))
                    .collect(Collectors.joining("\t", "", "\n")));
        }
        storage.writeText(sheet, text.toString());
    }

    /** Files of one name, as in ukb/gwas.tsv and bbj/gwas.tsv, are called after their folders, and failing that are numbered. */
    private static List<String> namesOf(List<String> locations, Storage storage) throws IOException {
        List<String> own = new ArrayList<>();
        for (String location : locations) {
            own.add(StudyFiles.nameOf(storage, location));
        }
        List<String> names = new ArrayList<>();
        for (int i = 0; i < own.size(); i++) {
            Path folder = storage.resolve(locations.get(i)).getParent();
            String wanted =
                    Collections.frequency(own, own.get(i)) > 1 && folder != null ? folder.getName() : own.get(i);
            // A row must not start as a comment or a spreadsheet's formula does.
            String plain = wanted.replaceFirst("^[\\s#=@+-]+", "");
            String stem = plain.isEmpty() ? "study" : plain;
            String name = stem;
            for (int number = 2; names.contains(name); number++) {
                name = stem + "_" + number;
            }
            names.add(name);
        }
        return names;
    }

    /** A file in or below the sheet's folder gets a relative path, so that the folder can be moved. */
    private static String pathIn(Path sheet, Path file) {
        String folder = String.valueOf(sheet.getParent()).replaceFirst("/?$", "/");
        if (!file.toString().startsWith(folder)) {
            return Locations.display(file);
        }
        String relative = file.toString().substring(folder.length());
        return relative.matches("\\p{Alnum}[^:]*") ? relative : "./" + relative;
    }

    private static Map<String, String> cellsOf(StudySpec study) {
        Mapping mapping = study.mapping();
        Map<String, String> cells = new LinkedHashMap<>();
        cells.put("study", study.name());
        cells.put("path", study.location());
        new TreeMap<>(mapping.columns()).forEach((role, column) -> cells.put(role.label(), column));
        if (mapping.dialect() != null) {
            cells.put("dialect", mapping.dialect());
        }
        if (!Double.isNaN(mapping.df())) {
            // The sheet refuses 1.234, which some read as a thousand.
            cells.put("df", Words.decimal(mapping.df()).replaceFirst("(\\.\\d{3})$", "$1e0"));
        }
        if (!mapping.where().isEmpty()) {
            cells.put("where", mapping.where().stream().map(RowTest::toString).collect(Collectors.joining(" and ")));
        }
        return cells;
    }

    private static String quoted(String cell) {
        return cell.matches("(?s).*[\"\t\r\n].*") ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }
}
