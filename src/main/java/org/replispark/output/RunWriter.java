package org.replispark.output;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.analysis.result.LocusTables;
import org.replispark.analysis.result.ResultTables;
import org.replispark.output.report.RunReport;
import org.replispark.output.workbook.PaperTables;
import org.replispark.storage.Parallel;

/** Writes the files of {@code run}. */
public final class RunWriter {
    private RunWriter() {}

    /** Stages every file but run.json. */
    public static void stage(Analysis analysis, Invocation invocation, RunOutput output, ResultFolder folder)
            throws IOException {
        VariantFiles variants = VariantFiles.write(analysis, !output.parquetOnly(), folder);
        // The driver makes the rest. With thousands of loci or millions of variants, each part takes a second or so.
        Parallel.forEach(
                List.<ResultFolder.Action>of(
                        () -> folder.writeText(
                                "report.html",
                                new RunReport(analysis)
                                        .render(variants.plots(), output.title(), invocation.commandLine())),
                        variants::stage,
                        () -> stageTables(analysis, folder),
                        () -> stageWorkbook(analysis, folder)),
                ResultFolder.Action::run);
    }

    private static void stageWorkbook(Analysis analysis, ResultFolder folder) throws IOException {
        if (!analysis.loci().isEmpty()) {
            folder.writeBytes("tables.xlsx", PaperTables.of(analysis));
        }
    }

    private static void stageTables(Analysis analysis, ResultFolder folder) throws IOException {
        folder.writeTsvAndParquet("pi0", ResultTables.pi0(), analysis.estimates());
        folder.writeTsv("summary", LocusTables.summary(analysis), analysis.findings());
        folder.writeTsvAndParquet("leads", analysis.leadsTable(), analysis.loci());
        folder.writeTsv("cohorts", LocusTables.cohorts(analysis), analysis.cohorts());
        if (analysis.design().hasPhenotypes()) {
            folder.writeTsv("phenotypes", LocusTables.phenotypes(analysis), analysis.phenotypes());
        }
        folder.writeTsvInParts("loci", ResultTables.segments(analysis.design()), analysis::forEachSegments);
        if (analysis.design().hasList()) {
            folder.writeTsv("not_found", ResultTables.notFound(), analysis.notFound());
        }
        folder.writeTsv("studies", ResultTables.studies(analysis.overlap()), analysis.accounts());
        folder.writeTsv("overlap", ResultTables.overlap(), analysis.overlap().pairs());
        List<ResultTables.RejectedRow> rejected = analysis.accounts().stream()
                .flatMap(study ->
                        study.counts().rejected().stream().map(row -> new ResultTables.RejectedRow(study.name(), row)))
                .toList();
        folder.writeTsv("rejected", ResultTables.rejected(), rejected);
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
                hasLoci ? finding.segments() : null,
                counts,
                Double.isNaN(finding.setting().selectP())
                        ? null
                        : finding.setting().selectP());
    }
}
