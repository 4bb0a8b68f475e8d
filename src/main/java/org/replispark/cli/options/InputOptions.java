package org.replispark.cli.options;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.output.Invocation;
import org.replispark.source.scan.StudyRequest;
import org.replispark.storage.Locations;
import org.replispark.storage.Storage;
import org.replispark.sumstats.qc.MalformedLimit;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say where the studies are, shared by {@code run} and {@code ingest}. */
public final class InputOptions {
    @Parameters(paramLabel = "FILE", description = "One study for each file, folder or quoted glob, named after it.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--studies",
            paramLabel = "SHEET",
            order = 10,
            description = "A study sheet: TSV or CSV with the columns study and path.")
    private @Nullable String sheet;

    @Option(
            names = "--table",
            paramLabel = "FILE",
            order = 11,
            description = "One table of all studies, with --z-columns or --study-column.")
    private @Nullable String table;

    @Option(
            names = "--catalog-table",
            paramLabel = "NAME",
            order = 12,
            description = "A Hive, Delta or Iceberg table of all studies, with --study-column.")
    private @Nullable String catalogTable;

    @Option(
            names = "--z-columns",
            paramLabel = "LIST",
            split = ",",
            hideParamSyntax = true,
            order = 13,
            description = "For a wide table: each study's column of Z-scores.")
    private List<String> zColumns = new ArrayList<>();

    @Option(
            names = "--study-column",
            paramLabel = "NAME",
            order = 14,
            description = "For a long table: the column that names each row's study.")
    private @Nullable String studyColumn;

    @Option(
            names = "--only",
            paramLabel = "LIST",
            split = ",",
            hideParamSyntax = true,
            order = 16,
            description = "Use only these of the studies.")
    private List<String> only = new ArrayList<>();

    @Mixin
    private MappingOptions mapping = new MappingOptions();

    @Option(
            names = "--max-malformed-share",
            paramLabel = "X",
            order = 120,
            description = "Stop if more than this share of a study's rows is malformed (default: 0.01)...")
    private double malformedShare = MalformedLimit.DEFAULT.share();

    @Option(
            names = "--max-malformed-rows",
            paramLabel = "N",
            order = 121,
            description = "...and more than this many rows (default: 10).")
    private long malformedRows = MalformedLimit.DEFAULT.rows();

    public MalformedLimit malformedLimit() {
        return new MalformedLimit(malformedShare, malformedRows);
    }

    /** The studies; {@code lake} is one more place where they may be. */
    public StudyRequest studies(@Nullable String lake) {
        long inputs = Stream.of(files.isEmpty() ? null : files, sheet, table, catalogTable, lake)
                .filter(Objects::nonNull)
                .count();
        if (inputs != 1) {
            throw new InputException(
                    (inputs == 0 ? "No studies were given." : "The studies were given in more than one way.")
                            + " Name their files, or use one of --studies, --table, --catalog-table and, for run, --lake.");
        }
        if (!zColumns.isEmpty() && (table == null || studyColumn != null)) {
            throw new InputException(
                    "--z-columns describes a wide table: give it with --table, and without --study-column.");
        }
        if (studyColumn != null ? table == null && catalogTable == null : catalogTable != null) {
            throw new InputException("A long table needs both --study-column and one of --table and --catalog-table.");
        }
        return mapping.applyTo(located(lake)).withOnly(stripped(only));
    }

    private StudyRequest located(@Nullable String lake) {
        if (table != null) {
            return studyColumn != null
                    ? StudyRequest.longTable(table, studyColumn)
                    : StudyRequest.wideTable(table, stripped(zColumns));
        }
        if (catalogTable != null && studyColumn != null) {
            return StudyRequest.catalogTable(catalogTable, studyColumn);
        }
        return sheet != null
                ? StudyRequest.sheet(sheet)
                : lake != null ? StudyRequest.lake(lake) : StudyRequest.files(files);
    }

    /** These options, with full paths. */
    public Map<String, @Nullable Object> describe(Storage storage, @Nullable String lake) {
        UnaryOperator<String> full = location -> Locations.display(storage.resolve(location));
        Map<String, @Nullable Object> options = new LinkedHashMap<>();
        options.put(Invocation.FILES, files.stream().map(full).toList());
        options.put("studies", sheet == null ? null : full.apply(sheet));
        options.put("table", table == null ? null : full.apply(table));
        options.put("catalog-table", catalogTable);
        options.put("lake", lake == null ? null : full.apply(lake));
        options.put("z-columns", zColumns.isEmpty() ? null : stripped(zColumns));
        options.put("study-column", studyColumn);
        options.put("only", only.isEmpty() ? null : stripped(only));
        mapping.describe(options);
        return options;
    }

    private static List<String> stripped(List<String> names) {
        return names.stream().map(String::strip).toList();
    }
}
