package org.replispark.analysis.select;

import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.builds.ReferenceSink;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.context.SideInputs;
import org.replispark.analysis.design.Design;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.ReportedBlocks;

/**
 * One reading of the primary study. The rows that may be selected stay cached on the executors until it is closed. Without a primary
 * study, the first study is read in its stead, only to pick the landmarks by which the others' builds are told.
 */
public final class PrimaryStudy implements AutoCloseable {
    private final RunContext context;
    private final ScanReport report;
    private final @Nullable ReportedBlocks<Candidates, ScanReport> candidates;
    private final boolean allAreConfusable;

    private PrimaryStudy(
            RunContext context,
            ScanReport report,
            @Nullable ReportedBlocks<Candidates, ScanReport> candidates,
            boolean allAreConfusable) {
        this.context = context;
        this.report = report;
        this.candidates = candidates;
        this.allAreConfusable = allAreConfusable;
    }

    /**
     * Reads it, and keeps the rows that may be selected.
     *
     * @param mayGuess whether it may leave out rows that Benjamini-Hochberg is unlikely to select; see {@link #keptUpTo}
     */
    public static PrimaryStudy read(RunContext context, StudySet studies, Design design, boolean mayGuess) {
        String name = design.primary();
        if (name == null) {
            return new PrimaryStudy(context, readLandmarks(context, studies, design), null, false);
        }
        int sampleSize = studies.sampleSize();
        SideInputs side = context.side();
        boolean guesses =
                mayGuess && context.tuning().shortcuts() && !design.qs().isEmpty() && !design.hasList();
        long fewestRows = context.tuning().partitionRows() / 4;
        boolean lacksAlleles = studies.studies().stream()
                .anyMatch(study ->
                        !study.name().equals(name) && !study.description().hasBothAlleles());
        ReportedBlocks<Candidates, ScanReport> candidates = studies.scan(
                        List.of(name), design::filterOf, design.measuresRead())
                .run(
                        context.spark(),
                        studies,
                        new ReportedBlocks.Kind<>(Candidates.CODEC, ScanReport.class, 1),
                        output -> new PrimarySink(
                                design,
                                lacksAlleles,
                                side,
                                guesses
                                        ? new LikelyThreshold(Collections.max(design.qs()), design.order(), fewestRows)
                                        : null,
                                new ReferenceSink(name, sampleSize),
                                output))
                .cached(context.cache(), StorageLevel.MEMORY_AND_DISK());
        ScanReport report = context.job(
                "Reading the primary study, " + Words.printable(name), () -> candidates.report(ScanReport::merge));
        return new PrimaryStudy(context, report, candidates, lacksAlleles);
    }

    private static ScanReport readLandmarks(RunContext context, StudySet studies, Design design) {
        String name = design.matching().reference();
        if (!design.matching().hasPositions(name) || design.followUps().size() == 1) {
            return new ScanReport();
        }
        int sampleSize = studies.sampleSize();
        return context.job(
                "Reading the first study",
                () -> studies.scan(List.of(name), design::filterOf, List.of())
                        .run(
                                context.spark(),
                                studies,
                                studies.shuffled(1),
                                output -> new ReferenceSink(name, sampleSize))
                        .report(ScanReport::merge));
    }

    /** What the scan counted and observed. */
    public ScanReport report() {
        return report;
    }

    /** The order up to which no row of a study was left out on a guess. A selection that reaches further is not complete. */
    public static double keptUpTo(ScanReport scan, String study) {
        return scan.observation(study, PrimarySink.KeptUpTo.class)
                .map(PrimarySink.KeptUpTo::order)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Selects by Benjamini-Hochberg, by p-value or by the list, as the design says. */
    public SelectedRows select(Design design) {
        String name = design.primary();
        if (name == null || candidates == null) {
            return new SelectedRows(
                    Selection.ALL, /* hasDash= */ false, context.spark().emptyRDD());
        }
        JavaRDD<Candidates> cached = candidates.blocks().values();
        Selection selection = context.job(
                SelectedRows.JOB,
                () -> Selection.find(cached, design, report.of(name).counts().usable()));
        double threshold = selection.largestThreshold();
        boolean all = allAreConfusable;
        return new SelectedRows(
                selection,
                report.observation(name, PrimarySink.FirstDash.class)
                        .filter(dash -> dash.order() <= threshold)
                        .isPresent(),
                cached.map(rows -> new SelectedRows.Batch(rows, threshold, all)));
    }

    /** Frees the cached rows, once the selected ones have been shuffled. */
    @Override
    public void close() {
        if (candidates != null && !context.isStopped()) {
            candidates.release();
        }
    }
}
