package org.replispark.output;

import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.zip.Deflater;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.decide.ResultRange;
import org.replispark.analysis.decide.VariantResult;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.analysis.result.LeadTables;
import org.replispark.analysis.result.ResultTables;
import org.replispark.output.report.PlotData;
import org.replispark.output.report.RegionPoints;
import org.replispark.output.report.RunReport;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.storage.Locations;
import org.replispark.storage.Storage;
import org.replispark.table.ParquetTableWriter;
import org.replispark.table.Table;

/** Writes the files of {@code run}. One pass over the variants serves their TSV, their Parquet and the report's plots. */
public final class RunWriter {
    private RunWriter() {}

    /** The two files that a task wrote for its range of the genome. */
    private record RangeFiles(int range, GzipSections.Written tsv, Path parquet) implements Serializable {}

    private record Written(ArrayList<RangeFiles> ranges, PlotData[] plots) implements Serializable {
        Written merge(Written other) {
            ranges.addAll(other.ranges);
            Arrays.setAll(plots, setting -> plots[setting].merge(other.plots[setting]));
            return this;
        }
    }

    /** Stages every file but run.json. */
    public static void stage(Analysis analysis, Invocation invocation, @Nullable String title, ResultFolder folder)
            throws IOException {
        PlotData[] plots = writeVariants(analysis, folder);
        // With thousands of loci, the report takes as long as the tables do.
        CompletableFuture<String> report = CompletableFuture.supplyAsync(
                () -> RunReport.render(analysis, List.of(plots), title, invocation.commandLine()));
        folder.writeTsvAndParquet("pi0", ResultTables.pi0(), analysis.estimates());
        folder.writeTsv("summary", LeadTables.summary(analysis.mayShareSamples()), analysis.findings());
        folder.writeTsvAndParquet("leads", analysis.leadsTable(), analysis.leads());
        folder.writeTsv("cohorts", LeadTables.cohorts(), analysis.cohorts());
        folder.writeTsv("loci", ResultTables.loci(analysis.design()), analysis.chains());
        if (analysis.design().hasList()) {
            folder.writeTsv("not_found", ResultTables.notFound(), analysis.notFound());
        }
        folder.writeTsv("studies", ResultTables.studies(), analysis.accounts());
        List<ResultTables.RejectedRow> rejected = analysis.accounts().stream()
                .flatMap(study ->
                        study.counts().rejected().stream().map(row -> new ResultTables.RejectedRow(study.name(), row)))
                .toList();
        folder.writeTsv("rejected", ResultTables.rejected(), rejected);
        folder.writeText("report.html", report.join());
    }

    /** The content of run.json. */
    public static Map<String, @Nullable Object> record(Analysis analysis, Invocation invocation) {
        Map<String, @Nullable Object> record = invocation.record(analysis.spark());
        record.put("build", analysis.build().orElse(null));
        record.put(
                "inputs",
                analysis.design().inputsWith(analysis.input()).stream()
                        .map(file -> new Input(
                                file.display(),
                                file.bytes(),
                                Instant.ofEpochMilli(file.modified()).toString()))
                        .toList());
        record.put(
                "warnings",
                analysis.warnings().stream()
                        .map(warning -> new WarningEntry(warning.code(), warning.problem(), warning.advice()))
                        .toList());
        record.put(
                "settings",
                analysis.findings().stream()
                        .map(finding -> summary(finding, analysis.hasPositions()))
                        .toList());
        return record;
    }

    /** An entry of run.json's inputs. */
    record Input(String path, long bytes, String modified) {}

    /** An entry of run.json's settings. */
    record SettingEntry(
            @Nullable Double q,
            int gamma,
            long selected,
            long tested,
            long replicated,
            @Nullable Integer loci,
            List<Count> procedures,
            @Nullable Double selectP) {}

    record WarningEntry(String code, String problem, String advice) {}

    record Count(String test, String adjust, long replicated) {}

    private static SettingEntry summary(Finding finding, boolean hasLoci) {
        List<Count> counts = new ArrayList<>();
        finding.discoveries()
                .forEach((procedure, count) -> counts.add(
                        new Count(Words.label(procedure.test()), Words.label(procedure.adjustment()), count)));
        double q = finding.setting().q();
        return new SettingEntry(
                Double.isNaN(q) ? null : q,
                finding.setting().gamma(),
                finding.selected(),
                finding.tested(),
                finding.replicated(),
                hasLoci ? finding.chains().size() : null,
                counts,
                Double.isNaN(finding.setting().selectP())
                        ? null
                        : finding.setting().selectP());
    }

    private static PlotData[] writeVariants(Analysis analysis, ResultFolder folder) throws IOException {
        Design design = analysis.design();
        Storage storage = folder.storage();
        Path scratch = folder.scratch();
        RegionPoints.Quota quota = RegionPoints.Quota.of(analysis);
        JavaRDD<Written> tasks = analysis.ranges()
                .mapPartitionsWithIndex(
                        (index, range) -> List.of(writeRange(index, range.next(), design, quota, storage, scratch))
                                .iterator(),
                        false);
        Written written = Jobs.named(
                analysis.spark(),
                "Writing the results",
                () -> Blocks.of(tasks, Written.class).merge(Written::merge));
        written.ranges().sort(Comparator.comparingInt(RangeFiles::range));
        List<GzipSections.Written> sections =
                written.ranges().stream().map(RangeFiles::tsv).toList();
        folder.add(
                "variants.tsv.gz",
                target -> GzipSections.join(
                        storage,
                        ResultTables.variants(design),
                        sections,
                        0,
                        design.settings().size(),
                        target));
        folder.adoptParquet(
                "variants", written.ranges().stream().map(RangeFiles::parquet).toList());
        return written.plots();
    }

    private static Written writeRange(
            int index, ResultRange range, Design design, RegionPoints.Quota quota, Storage storage, Path scratch)
            throws IOException {
        Table<VariantResult> table = ResultTables.variants(design);
        PlotData[] plots = new PlotData[design.settings().size()];
        Path parquetFile = Locations.child(scratch, UUID.randomUUID() + ".parquet");
        try (GzipSections tsv = new GzipSections(storage, scratch, Deflater.BEST_SPEED);
                ParquetTableWriter<VariantResult> parquet =
                        new ParquetTableWriter<>(table, storage.create(parquetFile))) {
            for (int setting = 0; setting < plots.length; setting++) {
                List<VariantResult> rows = range.rows(setting).toList();
                tsv.writeSection(table, rows);
                plots[setting] = new PlotData(design, quota);
                for (VariantResult row : rows) {
                    parquet.write(row);
                    plots[setting].add(row, quota);
                }
            }
            return new Written(new ArrayList<>(List.of(new RangeFiles(index, tsv.written(), parquetFile))), plots);
        }
    }
}
