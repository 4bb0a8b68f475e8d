package org.replispark.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Datasets;
import org.replispark.analysis.result.LocusTables;
import org.replispark.analysis.result.ResultTables;
import org.replispark.spark.Jobs;
import org.replispark.table.Table;

/**
 * Catalog tables that collect many runs' results. Each is partitioned by {@code run_id}, and a run overwrites its own
 * partition, which Hive, Delta and Iceberg all do alike; so a retried job replaces its rows and no others.
 *
 * @param format for a table that must be created; null for the catalog's default
 */
public record CatalogTables(
        @Nullable String variants,
        @Nullable String pi0,
        @Nullable String leads,
        String runId,
        @Nullable String format) {
    // Names and ids go into SQL, so they are limited to characters that can mean nothing there.
    private static final Pattern NAME = Pattern.compile("[\\w-]+(\\.[\\w-]+)*|\\w+\\.`[^`$@?\\p{Cntrl}]+`");
    private static final String NAME_FORM =
            "letters, digits, _ and -, with dots between the parts, or the form delta.`/a/path`";
    private static final Pattern RUN_ID = Pattern.compile("[A-Za-z0-9][\\w.:+-]{0,199}");
    private static final String KEY = "run_id";

    public CatalogTables {
        require(NAME, variants, "--variants-table", NAME_FORM);
        require(NAME, pi0, "--pi0-table", NAME_FORM);
        require(NAME, leads, "--leads-table", NAME_FORM);
        require(RUN_ID, runId, "--run-id", "a letter or digit, and then letters, digits and _ . : + -");
        require(Pattern.compile("\\w+"), format, "--table-format", "one word, such as delta, iceberg, hive or parquet");
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String table :
                Stream.of(variants, pi0, leads).filter(Objects::nonNull).toList()) {
            if (!seen.add(table)) {
                throw new InputException("Two of --variants-table, --pi0-table and --leads-table are both "
                        + Words.quote(table) + ". Give each a table of its own.");
            }
        }
    }

    private static void require(Pattern form, @Nullable String value, String option, String allowed) {
        if (value != null && !form.matcher(value).matches()) {
            throw new InputException(option + " is " + Words.quote(value) + ", but may only have " + allowed + ".");
        }
    }

    /**
     * Creates the tables that do not exist, and refuses one that cannot take the results, before any work is done.
     *
     * @param sessionLasts whether the session outlives this run, so that even a catalog in memory is of use
     * @return which columns an older table has no room for
     */
    public List<Warning> prepare(SparkSession session, boolean sessionLasts, Design design) {
        for (String table :
                Stream.of(variants, pi0, leads).filter(Objects::nonNull).toList()) {
            if (!sessionLasts && isOnlyInMemory(session, table)) {
                throw new InputException(
                        table
                                + ": no lasting catalog is configured, so this table would be forgotten when the run ends. Set spark.sql.catalogImplementation=hive, or configure a Delta or Iceberg catalog.");
            }
        }
        List<Warning> warnings = new ArrayList<>();
        if (variants != null) {
            List<String> lacking =
                    prepare(session, variants, ResultTables.variants(List.of(), /* withEffects= */ true), "z");
            requireRoomForPhenotypes(variants, lacking, design);
            leftOut(variants, lacking, design, design.reportsEffects()).ifPresent(warnings::add);
        }
        if (pi0 != null) {
            leftOut(pi0, prepare(session, pi0, ResultTables.pi0(), "n_randomized"), design, false)
                    .ifPresent(warnings::add);
        }
        if (leads != null) {
            List<String> lacking = prepare(session, leads, LocusTables.leads(List.of(), List.of(), null), "z");
            requireRoomForPhenotypes(leads, lacking, design);
            leftOut(leads, lacking, design, false).ifPresent(warnings::add);
        }
        return warnings;
    }

    /** Without their phenotypes, the rows of one variant would read as contradictory results for one trait. */
    private static void requireRoomForPhenotypes(String table, List<String> lacking, Design design) {
        if (design.hasPhenotypes() && lacking.contains("phenotype")) {
            throw new InputException(table
                    + ": the studies have phenotypes, but the table has no column for them. Add it with ALTER TABLE "
                    + quoted(table) + " ADD COLUMNS (phenotype STRING), or name a new table.");
        }
    }

    /** A table from before some columns existed takes the others. That matters only to a run that asks for them. */
    private static Optional<Warning> leftOut(String table, List<String> lacking, Design design, boolean wantsEffects) {
        boolean matters = (lacking.contains("select_p") && !design.selectPs().isEmpty())
                || (lacking.contains("proxy") && design.ld().wantsProxies())
                || (wantsEffects && lacking.contains("beta"));
        return !matters
                ? Optional.empty()
                : Optional.of(new Warning(
                        "older_table",
                        table + ": the table has no columns " + Words.list(lacking)
                                + ", so those are only in the result folder.",
                        "Add them with ALTER TABLE, or name a new table."));
    }

    public void write(SparkSession session, Analysis analysis) {
        Jobs.named(analysis.spark(), "Writing to the catalog", () -> {
            if (variants != null) {
                overwrite(session, variants, Datasets.variants(session, analysis));
            }
            if (pi0 != null) {
                overwrite(session, pi0, Datasets.pi0(session, analysis));
            }
            if (leads != null) {
                overwrite(session, leads, Datasets.leads(session, analysis));
            }
            return this;
        });
    }

    /** Returns the columns that the table lacks. It must have those up to {@code lastNeeded}, as every table that was ever made does. */
    private List<String> prepare(SparkSession session, String table, Table<?> columns, String lastNeeded) {
        StructType schema = Datasets.schemaOf(columns);
        if (!exists(session, table)) {
            sql(
                    session,
                    table,
                    "CREATE TABLE IF NOT EXISTS " + quoted(table) + " (" + schema.toDDL() + ", " + KEY
                            + " STRING) USING "
                            + (format != null ? format : session.conf().get("spark.sql.sources.default"))
                            + " PARTITIONED BY (" + KEY + ")");
        }
        List<String> present = List.of(session.table(quoted(table)).columns());
        List<String> lacking = Arrays.stream(schema.add(KEY, "string").fieldNames())
                .filter(name -> !present.contains(name))
                .toList();
        if (lacking.stream()
                .anyMatch(name -> name.equals(KEY) || schema.fieldIndex(name) <= schema.fieldIndex(lastNeeded))) {
            throw new InputException(table + ": the table lacks the columns " + Words.list(lacking)
                    + ". Name a table that replispark made, or a new one.");
        }
        return lacking;
    }

    private static boolean isOnlyInMemory(SparkSession session, String table) {
        Stream<String> plugIns =
                Stream.of("catalog.spark_catalog", "defaultCatalog", "catalog." + table.replaceFirst("\\..*", ""));
        return session.conf().get("spark.sql.catalogImplementation").equals("in-memory")
                && plugIns.noneMatch(key -> session.sparkContext().conf().contains("spark.sql." + key));
    }

    private static boolean exists(SparkSession session, String table) {
        try {
            return asUserError(table, () -> session.table(quoted(table)).columns().length > 0);
        } catch (InputException e) {
            return false;
        }
    }

    private void overwrite(SparkSession session, String table, Dataset<Row> rows) {
        List<String> ours = List.of(rows.columns());
        String values = Arrays.stream(session.table(quoted(table)).columns())
                .filter(column -> !column.equals(KEY))
                .map(column -> ours.contains(column) ? "`" + column + "`" : "NULL")
                .collect(Collectors.joining(", "));
        String view = "replispark_" + UUID.randomUUID().toString().replace("-", "");
        rows.createOrReplaceTempView(view);
        try {
            sql(
                    session,
                    table,
                    "INSERT OVERWRITE TABLE " + quoted(table) + " PARTITION (" + KEY + " = '" + runId + "') SELECT "
                            + values + " FROM " + view);
        } finally {
            session.catalog().dropTempView(view);
        }
    }

    private static void sql(SparkSession session, String table, String statement) {
        asUserError(table, () -> session.sql(statement));
    }

    private static <T> T asUserError(String table, Supplier<T> action) {
        try {
            return action.get();
        } catch (Exception e) {
            // Scala throws these checked exceptions without declaring them.
            if (e instanceof AnalysisException
                    || e instanceof ClassNotFoundException
                    || String.valueOf(e.getMessage()).startsWith("[LOCATION_ALREADY_EXISTS]")) {
                throw new InputException(
                        table + ": Spark cannot use this table: "
                                + String.valueOf(e.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse("")
                                + "\nCheck that its database exists, that its format's jars are installed, and that it is partitioned by "
                                + KEY + ".",
                        e);
            }
            throw e;
        }
    }

    private static String quoted(String table) {
        return table.endsWith("`") ? table : "`" + table.replace(".", "`.`") + "`";
    }
}
