package org.replispark.cli.command;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.analysis.Analysis;
import org.replispark.analysis.plan.Choices;
import org.replispark.analysis.plan.Design;
import org.replispark.cli.options.ChoiceOptions;
import org.replispark.cli.options.InputOptions;
import org.replispark.cli.options.OutputOptions;
import org.replispark.cli.runtime.SparkLog;
import org.replispark.cli.runtime.SparkRuntime;
import org.replispark.cli.runtime.Terminal;
import org.replispark.output.CatalogTables;
import org.replispark.output.Invocation;
import org.replispark.output.ResultFolder;
import org.replispark.output.RunWriter;
import org.replispark.source.StudyOpener;
import org.replispark.source.scan.StudyRequest;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.Storage;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "replispark run",
        description =
                "%nSelects variants and loci on a primary study, tests whether they replicate in the others, and estimates how many do. A LIST is comma-separated; every combination is computed from one reading of the input.%n",
        footer = {
            "%nExamples:",
            "  replispark run --studies sample-loci/studies.tsv --select-p 5e-8 --genes sample-loci/genes.bed --out results",
            "  replispark run --studies sample-data/studies.tsv --q 0.2,0.5 --gamma 2,4 --out results",
            "  replispark run discovery.tsv.gz cohort1.regenie 'cohort2/chr*.glm.linear' --out results",
            "  replispark run --table all.tsv --study-column cohort --primary UKB --out results",
            "  replispark run --lake lake --no-primary --test bonferroni --adjust by --out results"
        })
public final class RunCommand extends SparkCommand {
    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(
            names = "--lake",
            paramLabel = "DIR",
            order = 15,
            description = "The studies that 'replispark ingest' has stored there.")
    private @Nullable String lake;

    @Mixin
    private ChoiceOptions choiceOptions = new ChoiceOptions();

    @Option(names = "--title", paramLabel = "TEXT", order = 2, description = "The report's title, such as the trait.")
    private @Nullable String title;

    @Option(
            names = "--variants-table",
            paramLabel = "NAME",
            order = 200,
            description = "Also write the variants to this catalog table, under --run-id.")
    private @Nullable String variantsTable;

    @Option(names = "--pi0-table", paramLabel = "NAME", order = 201, description = "The same for the pi0 estimates.")
    private @Nullable String pi0Table;

    @Option(names = "--leads-table", paramLabel = "NAME", order = 201, description = "The same for the loci.")
    private @Nullable String leadsTable;

    @Option(
            names = "--run-id",
            paramLabel = "ID",
            order = 202,
            description = "Keys this run's rows there; a run with the same id replaces them.")
    private @Nullable String runId;

    @Option(
            names = "--table-format",
            paramLabel = "NAME",
            order = 203,
            description = "The format of a table that must be created: delta, iceberg, hive or parquet.")
    private @Nullable String tableFormat;

    @Override
    void run(SparkRuntime runtime, Terminal terminal) throws IOException {
        Instant started = Instant.now();
        StudyRequest request = input.studies(lake);
        Choices choices = choiceOptions.choices();
        choices.setMalformedLimit(input.malformedLimit());
        CatalogTables tables = catalogTables();
        String location = output.location();
        Storage storage = runtime.storage();
        StudySet studies = StudyOpener.open(request, storage, runtime::session);
        Design design = Design.of(choices, studies);

        Analysis finished = output.write(
                storage,
                Stream.concat(studies.inputs().stream(), design.files().all().stream())
                        .toList(),
                folder -> {
                    List<Warning> aboutTables = tables == null
                            ? List.of()
                            : tables.prepare(runtime.session(), runtime.isBorrowed(), design);
                    try (Analysis analysis = Analysis.run(runtime.context(), studies, design)) {
                        analysis.warnings().addAll(aboutTables);
                        Invocation invocation =
                                new Invocation("run", options(storage, analysis.design(), folder), started);
                        RunWriter.stage(analysis, invocation, title, folder);
                        SparkLog.copyTo(folder);
                        folder.publish(RunWriter.record(analysis, invocation), () -> {
                            if (tables != null) {
                                tables.write(runtime.session(), analysis);
                            }
                        });
                        return analysis;
                    }
                });
        runtime.quiet();
        terminal.warn(finished.warnings());
        new RunSummary(finished, terminal).print(location);
    }

    private @Nullable CatalogTables catalogTables() {
        boolean wanted = variantsTable != null || pi0Table != null || leadsTable != null;
        if (wanted ? runId == null : runId != null || tableFormat != null) {
            throw new InputException(
                    "Writing to a catalog needs --run-id together with --variants-table, --pi0-table or --leads-table.");
        }
        return runId == null ? null : new CatalogTables(variantsTable, pi0Table, leadsTable, runId, tableFormat);
    }

    private Map<String, @Nullable Object> options(Storage storage, Design design, ResultFolder folder) {
        Map<String, @Nullable Object> options = input.describe(storage, lake);
        options.putAll(design.resolvedOptions());
        options.put("variants-table", variantsTable);
        options.put("pi0-table", pi0Table);
        options.put("leads-table", leadsTable);
        options.put("run-id", runId);
        options.put("table-format", tableFormat);
        options.put("title", title);
        options.put("out", folder.display());
        return options;
    }
}
