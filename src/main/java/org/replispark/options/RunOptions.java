package org.replispark.options;

import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.analysis.design.Choices;
import org.replispark.output.CatalogTables;
import org.replispark.output.RunJob;
import org.replispark.output.RunOutput;
import org.replispark.source.scan.StudyRequest;
import org.replispark.storage.Storage;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code replispark run}, which {@code Replicability.run} takes too. */
public final class RunOptions {
    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(
            names = "--lake",
            paramLabel = "DIR",
            description = "The studies that 'replispark ingest' has stored there.")
    private @Nullable String lake;

    @Mixin
    private ChoiceOptions choiceOptions = new ChoiceOptions();

    @Option(names = "--title", paramLabel = "TEXT", description = "The report's title, such as the trait.")
    private @Nullable String title;

    @Option(
            names = "--parquet-only",
            description = "Write the variants as Parquet alone, which is quicker when there are millions.")
    private boolean parquetOnly;

    @Option(
            names = "--variants-table",
            paramLabel = "NAME",
            description = "Also write the variants to this catalog table, under --run-id.")
    private @Nullable String variantsTable;

    @Option(names = "--pi0-table", paramLabel = "NAME", description = "The same for the pi0 estimates.")
    private @Nullable String pi0Table;

    @Option(names = "--leads-table", paramLabel = "NAME", description = "The same for the loci.")
    private @Nullable String leadsTable;

    @Option(
            names = "--run-id",
            paramLabel = "ID",
            description =
                    "Names this run in _SUCCESS, and keys its rows in those tables; a run with the same id replaces them.")
    private @Nullable String runId;

    @Option(
            names = "--table-format",
            paramLabel = "NAME",
            description = "The format of a table that must be created: delta, iceberg, hive or parquet.")
    private @Nullable String tableFormat;

    /** A config file may be shared with the command, so its Spark settings must parse, though they cannot change a running session. */
    @CommandLine.Command(name = "replispark run")
    private static final class InSession {
        @Mixin
        RunOptions run = new RunOptions();

        @Mixin
        SparkOptions spark = new SparkOptions();
    }

    /** The options in a map, and in the config file that it may name. */
    public static RunOptions parse(Map<String, ?> options, Storage storage) throws IOException {
        CommandLine parsed =
                Parsers.parse(new InSession(), OptionMap.arguments(options, new InSession(), Set.of("master", "conf")));
        String config = parsed.<InSession>getCommand().spark.configFile();
        CommandLine merged = config == null
                ? parsed
                : Parsers.parse(new InSession(), ConfigFile.merge(storage, config, parsed, InSession::new));
        return merged.<InSession>getCommand().run;
    }

    /** The job that they describe. It reads {@code rows} if those are given, and otherwise the input that they name. */
    public RunJob job(@Nullable Dataset<Row> rows) {
        StudyRequest studies = rows == null ? input.studies(lake) : input.studies(rows, lake);
        RunOutput besides = new RunOutput(title, parquetOnly, runId, catalogTables(), Instant.now());
        Choices choices = choiceOptions.choices();
        choices.setMalformedLimit(input.malformedLimit());
        return new RunJob(
                studies,
                choices,
                besides.tables() != null || output.isGiven() ? output.location() : null,
                output.overwrites(),
                besides);
    }

    public OutputOptions output() {
        return output;
    }

    private @Nullable CatalogTables catalogTables() {
        boolean wanted = variantsTable != null || pi0Table != null || leadsTable != null;
        if (wanted ? runId == null : tableFormat != null) {
            throw new InputException(
                    "Writing to a catalog needs --run-id together with --variants-table, --pi0-table or --leads-table.");
        }
        return runId == null || !wanted
                ? null
                : new CatalogTables(variantsTable, pi0Table, leadsTable, runId, tableFormat);
    }
}
