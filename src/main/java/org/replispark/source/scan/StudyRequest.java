package org.replispark.source.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Limits;
import org.replispark.Words;
import org.replispark.storage.Locations;
import org.replispark.storage.Storage;
import org.replispark.sumstats.cells.RowTest;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.variant.Numbering;

/**
 * Where the user says the studies are, and how to read them. Nothing has been opened yet.
 *
 * @param columns the Z columns of a wide table, or the study column of a long one
 * @param studyMappings what is said of single studies, which wins over a sheet
 * @param only the studies to keep; empty for all
 * @param rows a caller's DataFrame, which stands in for a catalog table; else null
 */
public record StudyRequest(
        Kind kind,
        List<String> locations,
        List<String> columns,
        Mapping mapping,
        Map<String, Mapping> studyMappings,
        List<String> only,
        PhenotypeOptions phenotypes,
        @Nullable Dataset<Row> rows) {
    public enum Kind {
        FILES,
        SHEET,
        WIDE_TABLE,
        LONG_TABLE,
        CATALOG_TABLE,
        LAKE
    }

    public StudyRequest {
        locations = List.copyOf(locations);
        columns = List.copyOf(columns);
        only = List.copyOf(only);
        if (locations.isEmpty()) {
            throw new InputException("No study was given. Name at least two files.");
        }
        studyMappings = Map.copyOf(studyMappings);
        if ((kind == Kind.LONG_TABLE || kind == Kind.CATALOG_TABLE) && !studyMappings.isEmpty()) {
            throw new InputException(
                    "The studies of a long table share its columns, so none can have its own. Leave the study's name out of the mapping and the tests.");
        }
        if (kind == Kind.LAKE && (mapping.choosesColumns() || !studyMappings.isEmpty())) {
            throw new InputException(
                    "A lake's columns were settled when it was ingested. Give the columns, the dialect, df and --where to ingest instead.");
        }
    }

    public static StudyRequest files(List<String> locations) {
        return of(Kind.FILES, locations, List.of());
    }

    public static StudyRequest sheet(String location) {
        return of(Kind.SHEET, List.of(location), List.of());
    }

    public static StudyRequest wideTable(String location, List<String> zColumns) {
        return of(Kind.WIDE_TABLE, List.of(location), zColumns);
    }

    public static StudyRequest longTable(String location, String studyColumn) {
        return of(Kind.LONG_TABLE, List.of(location), List.of(studyColumn));
    }

    public static StudyRequest catalogTable(String name, String studyColumn) {
        return of(Kind.CATALOG_TABLE, List.of(name), List.of(studyColumn));
    }

    /** Without a column's name, the studies are named where the data source names them. */
    public static StudyRequest dataFrame(Dataset<Row> rows, @Nullable String studyColumn) {
        return new StudyRequest(
                Kind.CATALOG_TABLE,
                List.of("the DataFrame"),
                List.of(studyColumn == null ? "study" : studyColumn),
                Mapping.NONE,
                Map.of(),
                List.of(),
                PhenotypeOptions.NONE,
                rows);
    }

    public static StudyRequest lake(String location) {
        return of(Kind.LAKE, List.of(location), List.of());
    }

    private static StudyRequest of(Kind kind, List<String> locations, List<String> columns) {
        return new StudyRequest(
                kind, locations, columns, Mapping.NONE, Map.of(), List.of(), PhenotypeOptions.NONE, null);
    }

    public StudyRequest withMapping(Mapping changed) {
        return new StudyRequest(kind, locations, columns, changed, studyMappings, only, phenotypes, rows);
    }

    public StudyRequest withColumn(String study, String role, String column) {
        return changing(study, own -> own.with(role, column));
    }

    /** Keeps only those of a study's rows that pass some tests. */
    public StudyRequest withWhere(String study, String tests) {
        return changing(study, own -> own.withWhere(tests));
    }

    public StudyRequest withPhenotypes(PhenotypeOptions changed) {
        return new StudyRequest(kind, locations, columns, mapping, studyMappings, only, changed, rows);
    }

    private StudyRequest changing(String study, UnaryOperator<Mapping> change) {
        Map<String, Mapping> more = new HashMap<>(studyMappings);
        more.put(study, change.apply(more.getOrDefault(study, Mapping.NONE)));
        return new StudyRequest(kind, locations, columns, mapping, more, only, phenotypes, rows);
    }

    public StudyRequest withOnly(List<String> names) {
        return new StudyRequest(kind, locations, columns, mapping, studyMappings, names, phenotypes, rows);
    }

    /** The sheet, table or lake. */
    public String location() {
        return locations.get(0);
    }

    /** The column that names each row's study in a long table. */
    public String studyColumn() {
        return columns.get(0);
    }

    /** The items that {@link #only} leaves, of which it must name none that is not there. */
    public <T> List<T> subset(List<T> items, Function<T, String> nameOf) {
        List<String> names = items.stream().map(nameOf).toList();
        for (String wanted : only) {
            if (!names.contains(wanted)) {
                throw new InputException("--only names " + Words.quote(wanted)
                        + ", but there is no such study. The studies" + " are: " + Words.list(names) + ".");
            }
        }
        List<T> kept = items.stream()
                .filter(item -> only.isEmpty() || only.contains(nameOf.apply(item)))
                .toList();
        if (kept.size() > Limits.STUDIES) {
            throw new InputException("There are " + Words.count(kept.size()) + " studies, and the limit is "
                    + Words.count(Limits.STUDIES) + ". If these are the chromosomes of fewer studies, give a folder or"
                    + " glob for each study.");
        }
        return kept;
    }

    /** The options that say all this, by their names, with full paths. One that is not set is null. */
    public Map<String, @Nullable Object> asOptions(Storage storage) {
        List<String> full = kind == Kind.CATALOG_TABLE
                ? locations
                : locations.stream()
                        .map(location -> Locations.display(storage.resolve(location)))
                        .toList();
        boolean isLong = kind == Kind.LONG_TABLE || kind == Kind.CATALOG_TABLE;
        Map<String, @Nullable Object> options = new LinkedHashMap<>();
        options.put("file", kind == Kind.FILES ? full : List.of());
        options.put("studies", kind == Kind.SHEET ? full.get(0) : null);
        options.put("table", kind == Kind.WIDE_TABLE || kind == Kind.LONG_TABLE ? full.get(0) : null);
        options.put("catalog-table", kind == Kind.CATALOG_TABLE ? location() : null);
        options.put("lake", kind == Kind.LAKE ? full.get(0) : null);
        options.put("z-columns", isLong || columns.isEmpty() ? null : columns);
        options.put("study-column", isLong ? studyColumn() : null);
        options.put("only", only.isEmpty() ? null : only);
        List<String> pairs = new ArrayList<>(mapping.pairs(""));
        new TreeMap<>(studyMappings).forEach((study, own) -> pairs.addAll(own.pairs(study + ":")));
        options.put("column", pairs);
        options.put("dialect", mapping.dialect());
        options.put("df", Double.isNaN(mapping.df()) ? null : mapping.df());
        options.put("autosomes", mapping.autosomes() == Numbering.UNSTATED ? null : mapping.autosomes());
        List<String> tests =
                new ArrayList<>(mapping.where().stream().map(RowTest::toString).toList());
        new TreeMap<>(studyMappings)
                .forEach((study, own) -> own.where().forEach(test -> tests.add(study + ":" + test)));
        options.put("where", tests.isEmpty() ? null : tests);
        phenotypes.describe(options, storage);
        return options;
    }
}
