package org.replispark.datasource;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.JavaWording;
import org.replispark.Words;
import org.replispark.io.record.ColumnNames;
import org.replispark.options.InputOptions;
import org.replispark.options.OptionMap;
import org.replispark.options.Parsers;
import org.replispark.source.StudyOpener;
import org.replispark.source.file.StudyList;
import org.replispark.spark.SparkSettings;
import org.replispark.storage.Json;
import org.replispark.storage.Storage;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The data source's options. Those that say where the studies are, and how to read them, are the command line's. */
final class SourceOptions {
    /** What Spark itself adds to a catalog table's options. */
    private static final Set<String> SPARKS_OWN = Set.of(
            "provider", "owner", "location", "external", "comment", "is_managed_location", "table_type", "collation");

    private static final Set<String> WITHHELD = Set.of("catalog-table", "max-malformed-share", "max-malformed-rows");

    private final List<String> paths = new ArrayList<>();
    private final Map<String, String> settings = new HashMap<>();
    private final Map<String, Object> own = new TreeMap<>();
    private final Parsed parsed;

    /** What becomes of a record that gives no usable row. The names are those of Spark's CSV reader. */
    enum Mode {
        /** A malformed one fails the read, and the others are counted. */
        FAILFAST,
        /** Each is a row, with its reason. */
        PERMISSIVE
    }

    @CommandLine.Command(name = "sumstats")
    private static final class Parsed {
        @Mixin
        private InputOptions input = new InputOptions();

        @Option(names = "--mode")
        private Mode mode = Mode.FAILFAST;

        @Option(names = "--split-bytes")
        private @Nullable Long splitBytes;
    }

    SourceOptions(Map<String, String> options) {
        options.forEach((key, value) -> {
            String name = key.toLowerCase(Locale.ROOT);
            if (name.equals("path") || name.equals("paths")) {
                paths.addAll(name.equals("path") ? List.of(value) : listed(value));
            } else if (key.contains(".") && !name.matches("col[a-z]*\\..*")) {
                // As with Spark's own sources, a file system's settings may be given for one read.
                settings.put(key, value);
            } else if (!SPARKS_OWN.contains(name)) {
                own.put(key, value);
            }
        });
        parsed = JavaWording.inErrors(JavaWording::asKeys, () -> parse(own));
        if (parsed.splitBytes != null) {
            settings.put(Storage.OWN_SETTINGS + "splitBytes", parsed.splitBytes.toString());
        }
    }

    private static Parsed parse(Map<String, Object> options) {
        return Parsers.parse(new Parsed(), OptionMap.arguments(options, new Parsed(), WITHHELD))
                .getCommand();
    }

    /** Spark passes several paths as JSON. */
    private static List<String> listed(String json) {
        try {
            return List.of(Json.convert(Json.parse(json), String[].class));
        } catch (JsonProcessingException e) {
            throw new InputException(
                    "'paths' is " + Words.quote(json) + ", which is no JSON list. Give the paths to load().", e);
        }
    }

    /** Finds the files and reads their headers. */
    SourceFiles open(SparkSession session) {
        Storage storage = SparkSettings.storageOf(session, settings);
        return JavaWording.inErrors(JavaWording::forDataSource, () -> {
            try {
                return new SourceFiles(
                        StudyOpener.open(parse(withPaths(storage)).input.studies(null), storage, () -> session),
                        parsed.mode,
                        session.sparkContext().defaultParallelism());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private Map<String, Object> withPaths(Storage storage) throws IOException {
        Map<String, Object> options = new TreeMap<>(own);
        if (paths.isEmpty() && !hasAny("studies", "table", "file", "files")) {
            throw new InputException("No path was given. Name files, folders, globs or a study sheet.");
        }
        // A table that was created without a path gets an empty folder in the warehouse.
        if (paths.isEmpty()
                || (hasAny("studies", "table")
                        && paths.size() == 1
                        && storage.list(storage.resolve(paths.get(0))).isEmpty())) {
            return options;
        }
        if (paths.size() > 1 && hasAny("zcolumns", "studycolumn")) {
            throw new InputException("A table of several studies has one path, but " + paths.size()
                    + " were given. Give their folder, or a glob.");
        }
        String key = hasAny("zcolumns", "studycolumn")
                ? "table"
                : paths.size() == 1 && StudyList.isSheet(storage, paths.get(0)) ? "studies" : "files";
        if (hasAny(key)) {
            throw new InputException("The studies were given both by a path and by --" + key + ". Give one of them.");
        }
        options.put(key, paths);
        return options;
    }

    private boolean hasAny(String... names) {
        return own.keySet().stream().map(ColumnNames::normalized).anyMatch(List.of(names)::contains);
    }
}
