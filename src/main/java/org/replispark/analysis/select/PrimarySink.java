package org.replispark.analysis.select;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.builds.ReferenceSink;
import org.replispark.analysis.context.KnownVariants;
import org.replispark.analysis.context.SideInputs;
import org.replispark.analysis.context.VariantList;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.PrimaryOrder;
import org.replispark.source.scan.PackedRow;
import org.replispark.source.scan.RowSink;
import org.replispark.source.scan.ScanReport;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.TaskOutput;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.qc.Digest;

/** Takes the primary's rows in one task, and gathers the {@link Candidates} among them. */
final class PrimarySink implements RowSink {
    private static final int BATCH_ROWS = 8 * RowBatch.CAPACITY;
    private static final int BATCH_BYTES = 1 << 17;

    private final String name;
    private final PrimaryOrder primaryOrder;
    private final double largestSelectable;
    private final @Nullable LikelyThreshold likely;
    private final double beyondLargestCounted;
    private final boolean keepsAll;
    private final Measure[] measures;
    private final Measure[] measuresOfUnselected = {Measure.EFFECT_IS_ALT};
    private final @Nullable VariantList list;
    private final @Nullable KnownVariants known;
    private final KnownVariants.Located located = new KnownVariants.Located();
    private final ReferenceSink reference;
    private final TaskOutput<Candidates, ScanReport> output;

    private final VariantList.Matched listed = new VariantList.Matched();
    private final ManhattanGrid grid = new ManhattanGrid();
    private final RepeatedRows repeated = new RepeatedRows();
    private final Match key;
    private final BlockWriter packed = new BlockWriter();
    private final double[] orders = new double[BATCH_ROWS];
    private final double[] keptOrders = new double[BATCH_ROWS];
    private final int[] keptOffsets = new int[BATCH_ROWS];
    private final BlockWriter counted = new BlockWriter();
    private final BlockWriter index = new BlockWriter();
    private int orderCount;
    private int keptCount;
    private int rowCount;
    private double guessed = Double.POSITIVE_INFINITY;
    private double leastGuess = Double.POSITIVE_INFINITY;
    private double firstDash = Double.POSITIVE_INFINITY;

    /**
     * Keeps the rows that may be selected, and those that a selected variant's follow-up row could be mistaken for.
     *
     * @param allAreConfusable whether some study names fewer than two alleles. Otherwise only indels are, with their mirror images
     * @param likely null to keep every row that could be selected
     */
    PrimarySink(
            Design design,
            boolean allAreConfusable,
            SideInputs side,
            @Nullable LikelyThreshold likely,
            ReferenceSink reference,
            TaskOutput<Candidates, ScanReport> output) {
        largestSelectable = Selection.largestOrder(design);
        this.likely = likely;
        // With a reference panel, the regional plots draw every variant near a lead.
        keepsAll = allAreConfusable || design.ld().primary() != null;
        list = side.list();
        known = side.known();
        this.reference = reference;
        this.output = output;
        name = Objects.requireNonNull(design.primary());
        key = design.matching().keyOf(name);
        primaryOrder = design.order();
        measures = PackedRow.besidesZ(design.measuresRead());
        beyondLargestCounted =
                design.qs().isEmpty() ? Double.NEGATIVE_INFINITY : Math.nextUp(Selection.largestOrder(design));
    }

    /** A list may name its variants by their ids, which must then all be read. */
    @Override
    public boolean acceptDigest(int study, Digest digest) {
        return list == null && known == null && reference.acceptDigest(study, digest);
    }

    @Override
    public void accept(int study, RowBatch rows) {
        if (rowCount + rows.size() > BATCH_ROWS || packed.size() >= BATCH_BYTES) {
            flush();
            guess();
        }
        rowCount += rows.size();
        reference.accept(study, rows);
        grid.add(rows);
        repeated.add(rows, key);
        if (known != null) {
            known.locate(rows, located);
        }
        double largestKept = Math.min(largestSelectable, guessed);
        for (int i = 0; i < rows.size(); i++) {
            double order = primaryOrder.of(rows.z[i]);
            // The sign bit decides whether the order stays. A branch would be a toss-up at q = 0.5.
            orders[orderCount] = order;
            orderCount += (int) (Double.doubleToRawLongBits(order - beyondLargestCounted) >>> 63);
            if ((list == null || list.has(rows, i, listed)) && order <= largestKept) {
                keep(rows.row(i), order, measures);
            } else if (keepsAll || rows.isIndel(i)) {
                keep(rows.row(i), Double.NaN, measuresOfUnselected);
            }
        }
    }

    private void keep(SumstatRow row, double order, Measure[] besidesZ) {
        if (order < firstDash && row.hasDash()) {
            firstDash = order;
        }
        keptOrders[keptCount] = order;
        keptOffsets[keptCount++] = packed.size();
        PackedRow.write(packed, PackedRow.PRIMARY, Route.POSITION, row, besidesZ);
    }

    @Override
    public void finish(ScanReport report) {
        flush();
        reference.finish(report);
        report.add(name, grid);
        report.add(name, repeated.compact());
        report.add(name, listed);
        report.add(name, located);
        report.add(name, new FirstDash(firstDash));
        report.add(name, new KeptUpTo(leastGuess));
    }

    private void flush() {
        double[] own = Arrays.copyOf(orders, orderCount);
        if (likely != null) {
            likely.add(own, rowCount);
        }
        counted.putDoubles(own);
        index.putDoubles(Arrays.copyOf(keptOrders, keptCount));
        index.putInts(Arrays.copyOf(keptOffsets, keptCount));
        output.add(new Candidates(counted.takeView(), packed.takeView(), index.takeView(), guessed));
        orderCount = 0;
        keptCount = 0;
        rowCount = 0;
    }

    private void guess() {
        if (likely != null) {
            guessed = likely.largestOrder();
            leastGuess = Math.min(leastGuess, guessed);
        }
    }

    /** The order up to which every row that could be selected was kept. */
    record KeptUpTo(double order) implements ScanReport.Observation {
        @Override
        public KeptUpTo merge(ScanReport.Observation other) {
            return new KeptUpTo(Math.min(order, ((KeptUpTo) other).order));
        }
    }

    /** The order of the most significant kept row that is spelt with a dash. Once the threshold is verified, every selected row is among those. */
    record FirstDash(double order) implements ScanReport.Observation {
        @Override
        public FirstDash merge(ScanReport.Observation other) {
            return new FirstDash(Math.min(order, ((FirstDash) other).order));
        }
    }
}
