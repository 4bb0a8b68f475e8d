package org.replispark.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.replispark.Resources;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.storage.Storage;
import org.replispark.synthetic.PanelStudies;
import org.replispark.synthetic.QtlStudies;
import org.replispark.synthetic.SyntheticData;
import org.replispark.synthetic.SyntheticPanel;
import org.replispark.table.Table;

/** Writes the files of {@code generate}: each task draws a stretch of the genome for all the studies. */
public final class SyntheticWriter {
    private SyntheticWriter() {}

    /** Stages every file but run.json, whose content it returns. That has no times, so a rerun changes no file. */
    public static Map<String, @Nullable Object> stage(
            JavaSparkContext spark,
            SyntheticData<?> synthetic,
            boolean withGenes,
            Invocation invocation,
            ResultFolder folder)
            throws IOException {
        Storage storage = folder.storage();
        Path scratch = folder.scratch();
        JavaRDD<GzipSections.Written> tasks = Jobs.numbered(spark, synthetic.stretches())
                .map(task -> writeStretch(synthetic, task, storage, scratch));
        List<GzipSections.Written> written = Jobs.named(
                spark,
                "Generating the studies",
                () -> Blocks.of(tasks, GzipSections.Written.class).collect());

        List<String> names = synthetic.model().names();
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
        String note = note("synthetic.md").replace("{command}", invocation.commandLine())
                + note(synthetic instanceof QtlStudies ? "synthetic-qtl.md" : "synthetic-case-control.md");
        if (synthetic instanceof PanelStudies) {
            note +=
                    "| Its last columns | Whether the variant is `causal`, and its own effect on each study's Z-score (`effect_<study>`) |\n";
        }
        Optional<SyntheticPanel> panel = synthetic.panel();
        if (panel.isPresent()) {
            writePanel(panel.get(), folder);
            note +=
                    "| `panel.bed`, `.bim`, `.fam` | The PLINK reference panel whose LD the Z-scores follow, for `--ld` |\n";
        }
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

    private static String note(String name) {
        return Resources.text(SyntheticWriter.class, name);
    }

    private static void writePanel(SyntheticPanel panel, ResultFolder folder) throws IOException {
        folder.writeText("panel.fam", panel.fam());
        try (OutputStream bed = new BufferedOutputStream(folder.storage().create(folder.staged("panel.bed")));
                OutputStream bim = new BufferedOutputStream(folder.storage().create(folder.staged("panel.bim")))) {
            panel.write(bed, bim);
        }
    }

    private static <R> GzipSections.Written writeStretch(
            SyntheticData<R> synthetic, int stretch, Storage storage, Path scratch) throws IOException {
        List<R> rows = synthetic.stretch(stretch);
        try (GzipSections sections = new GzipSections(storage, scratch, GzipSections.Effort.USUAL)) {
            for (int study = 0; study < synthetic.model().studies(); study++) {
                int current = study;
                sections.writeSection(
                        synthetic.studyTable(study),
                        rows.stream()
                                .filter(row -> synthetic.isIn(row, current))
                                .toList());
            }
            sections.writeSection(synthetic.truthTable(), rows);
            return sections.written();
        }
    }

    private static String fileOf(String name) {
        return name + ".tsv.gz";
    }
}
