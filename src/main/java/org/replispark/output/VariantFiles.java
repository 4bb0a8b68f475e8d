package org.replispark.output;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.decide.ResultRange;
import org.replispark.analysis.decide.VariantResult;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.analysis.result.ResultTables;
import org.replispark.output.plots.PlotData;
import org.replispark.output.plots.RegionPoints;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.storage.Locations;
import org.replispark.storage.Storage;
import org.replispark.table.ParquetTableWriter;
import org.replispark.table.Table;

/** Writes the variants. One pass serves their TSV, their Parquet and the report's plots. */
final class VariantFiles {
    private static final long MOST_ROWS_PACKED_TIGHTLY = 60_000;

    private final Design design;
    private final boolean withTsv;
    private final ResultFolder folder;
    private final Written written;

    private VariantFiles(Design design, boolean withTsv, ResultFolder folder, Written written) {
        this.design = design;
        this.withTsv = withTsv;
        this.folder = folder;
        this.written = written;
    }

    /** The files that a task wrote for its range of the genome. */
    private record RangeFiles(int range, GzipSections.@Nullable Written tsv, Path parquet) implements Serializable {}

    private record Written(ArrayList<RangeFiles> ranges, PlotData[] plots) implements Serializable {
        Written merge(Written other) {
            ranges.addAll(other.ranges);
            Arrays.setAll(plots, setting -> plots[setting].merge(other.plots[setting]));
            return this;
        }
    }

    /** What each task does. Without an effort, it writes no TSV. */
    private record Writer(
            Design design,
            RegionPoints.Quota quota,
            Storage storage,
            Path scratch,
            GzipSections.@Nullable Effort tsvEffort)
            implements Serializable {
        Written write(int index, ResultRange range) throws IOException {
            Table<VariantResult> table = ResultTables.variants(design);
            @Nullable Object[] values = new Object[table.columns().size()];
            PlotData[] plots = new PlotData[design.settings().size()];
            Path parquetFile = Locations.child(scratch, UUID.randomUUID() + ".parquet");
            try (GzipSections tsv = tsvEffort == null ? null : new GzipSections(storage, scratch, tsvEffort);
                    ParquetTableWriter<VariantResult> parquet = new ParquetTableWriter<>(
                            table, storage.create(parquetFile), ParquetTableWriter.Packing.SHARING)) {
                for (int setting = 0; setting < plots.length; setting++) {
                    PlotData plot = new PlotData(design, quota);
                    plots[setting] = plot;
                    range.forEachRow(setting, row -> {
                        parquet.writeValues(table.valuesOf(row, values));
                        if (tsv != null) {
                            tsv.add(table, values);
                        }
                        plot.add(row, quota);
                    });
                    plot.compact();
                    if (tsv != null) {
                        tsv.endSection();
                    }
                }
                return new Written(
                        new ArrayList<>(
                                List.of(new RangeFiles(index, tsv == null ? null : tsv.written(), parquetFile))),
                        plots);
            }
        }
    }

    /** Has the executors write each range of the genome to the folder's scratch space. */
    static VariantFiles write(Analysis analysis, boolean withTsv, ResultFolder folder) {
        Design design = analysis.design();
        long rows = analysis.findings().stream().mapToLong(Finding::selected).sum();
        GzipSections.Effort effort =
                rows > MOST_ROWS_PACKED_TIGHTLY ? GzipSections.Effort.LEAST : GzipSections.Effort.LITTLE;
        Writer writer = new Writer(
                design, RegionPoints.Quota.of(analysis), folder.storage(), folder.scratch(), withTsv ? effort : null);
        JavaRDD<Written> tasks = analysis.ranges()
                .mapPartitionsWithIndex(
                        (index, range) ->
                                List.of(writer.write(index, range.next())).iterator(),
                        /* preservesPartitioning= */ false);
        Written written = Jobs.named(
                analysis.spark(),
                "Writing the results",
                () -> Blocks.of(tasks, Written.class).merge(Written::merge));
        written.ranges().sort(Comparator.comparingInt(RangeFiles::range));
        return new VariantFiles(design, withTsv, folder, written);
    }

    /** What the report draws of each setting. */
    List<PlotData> plots() {
        return List.of(written.plots());
    }

    /** Joins the ranges' files into those of the result. */
    void stage() throws IOException {
        if (withTsv) {
            List<GzipSections.Written> sections = written.ranges().stream()
                    .map(files -> Objects.requireNonNull(files.tsv()))
                    .toList();
            folder.add(
                    "variants.tsv.gz",
                    target -> GzipSections.join(
                            folder.storage(),
                            ResultTables.variants(design),
                            sections,
                            0,
                            design.settings().size(),
                            target));
        }
        folder.adoptParquet(
                "variants", written.ranges().stream().map(RangeFiles::parquet).toList());
    }
}
