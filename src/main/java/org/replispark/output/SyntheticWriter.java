package org.replispark.output;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.replispark.Resources;
import org.replispark.simulation.SyntheticStudies;
import org.replispark.simulation.SyntheticStudies.Truth;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.storage.Storage;
import org.replispark.table.Table;

/** Writes the files of {@code generate}: each task draws a stretch of the genome for all the studies. */
public final class SyntheticWriter {
    private static final int DRAWS_PER_TASK = 1_000_000;

    private SyntheticWriter() {}

    /** Stages every file but run.json, whose content it returns. That has no times, so a rerun changes no file. */
    public static Map<String, @Nullable Object> stage(
            JavaSparkContext spark,
            SyntheticStudies synthetic,
            boolean withGenes,
            Invocation invocation,
            ResultFolder folder)
            throws IOException {
        Storage storage = folder.storage();
        Path scratch = folder.scratch();
        long perTask = DRAWS_PER_TASK / synthetic.studies();
        JavaRDD<GzipSections.Written> tasks = Jobs.numbered(
                        spark, Math.toIntExact((synthetic.variants() + perTask - 1) / perTask))
                .map(task -> writeStretch(synthetic, task * perTask, (task + 1) * perTask, storage, scratch));
        List<GzipSections.Written> written = Jobs.named(
                spark,
                "Generating the studies",
                () -> Blocks.of(tasks, GzipSections.Written.class).collect());

        List<String> names = synthetic.names();
        for (int study = 0; study < names.size(); study++) {
            GzipSections.join(
                    storage,
                    synthetic.studyTable(study),
                    written,
                    study,
                    study + 1,
                    folder.staged(fileOf(names.get(study))));
        }
        GzipSections.join(
                storage,
                synthetic.truthTable(),
                written,
                names.size(),
                names.size() + 1,
                folder.staged(fileOf("truth")));
        folder.writeTsv(
                "studies",
                Table.<String>empty().text("study", name -> name).text("path", SyntheticWriter::fileOf),
                names);
        String note =
                Resources.text(SyntheticWriter.class, "synthetic.md").replace("{command}", invocation.commandLine());
        if (withGenes) {
            folder.writeText("genes.bed", synthetic.genes());
            note += "| `genes.bed` | Made-up genes, for `--genes` |\n";
        }
        folder.writeText("README.md", note);

        Map<String, @Nullable Object> record = new LinkedHashMap<>();
        record.put("command", invocation.commandLine());
        record.put("options", invocation.options());
        return record;
    }

    private static GzipSections.Written writeStretch(
            SyntheticStudies synthetic, long from, long to, Storage storage, Path scratch) throws IOException {
        List<Truth> variants = synthetic.variants(from, to);
        try (GzipSections sections = new GzipSections(storage, scratch, GzipSections.Effort.USUAL)) {
            for (int study = 0; study < synthetic.studies(); study++) {
                int current = study;
                sections.writeSection(
                        synthetic.studyTable(study),
                        variants.stream().filter(row -> row.isIn(current)).toList());
            }
            sections.writeSection(synthetic.truthTable(), variants);
            return sections.written();
        }
    }

    private static String fileOf(String name) {
        return name + ".tsv.gz";
    }
}
