package org.replispark.analysis.scan;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.design.Design;
import org.replispark.source.scan.PackedRow;
import org.replispark.source.scan.ScanReport;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.spark.TaskOutput;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.Site;

/** Packs one task's rows, each for the partition that holds the other rows of its variant. */
final class RowSender {
    private static final Measure[] Z_ALONE = {};
    private static final Measure[] TO_TELL_INDELS_APART = {Measure.EFFECT_IS_ALT};

    private final KeyPartitioner partitioner;
    private final KeyBloomFilter withEffects;
    private final Measure[] measures;
    private final TaskOutput<PackedRow, ScanReport> output;
    private final @Nullable RangeLoads loads;
    private int lastPartition;
    private long rowsWithZAlone;

    RowSender(
            Design design, KeyPartitioner partitioner, ScanFilters filters, TaskOutput<PackedRow, ScanReport> output) {
        this.partitioner = partitioner;
        this.output = output;
        loads = design.primary() == null && partitioner.bounds() != null
                ? new RangeLoads(partitioner.partitions())
                : null;
        withEffects = filters.withEffects();
        measures = PackedRow.besidesZ(design.measuresRead());
    }

    /** Sends a row that has its variant's key. */
    void send(int study, Route route, SumstatRow row, long keyHash) {
        send(study, route, row, keyHash, withEffects.mayContain(keyHash));
    }

    /** The same, for a caller that has already looked the key up in {@link ScanFilters#withEffects}. */
    void send(int study, Route route, SumstatRow row, long keyHash, boolean needsEffects) {
        Measure[] needed = study == PackedRow.UNSELECTED
                ? TO_TELL_INDELS_APART
                : needsEffects || row.isIndel() ? measures : Z_ALONE;
        rowsWithZAlone += needed.length == 0 ? 1 : 0;
        lastPartition = partitioner.partitionOf(row, keyHash, lastPartition);
        PackedRow.write(output.blockFor(lastPartition), study, route, row, needed);
        if (loads != null) {
            loads.add(lastPartition);
            if (row.hasDash()
                    && partitioner.rangeOf(Site.at(Objects.requireNonNull(row.contig), row.position))
                            != lastPartition) {
                loads.addStraddler();
            }
        }
    }

    /** Sends a row to meet those that have one of its ids. */
    void sendById(int study, SumstatRow row, long idHash) {
        PackedRow.write(output.blockFor(partitioner.partitionOf(idHash)), study, Route.ID, row, measures);
    }

    /** Empty unless the ranges have yet to prove sound. */
    Optional<RangeLoads> loads() {
        return Optional.ofNullable(loads);
    }

    long rowsWithZAlone() {
        return rowsWithZAlone;
    }
}
