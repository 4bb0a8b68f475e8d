package org.replispark.source.scan;

import org.jspecify.annotations.Nullable;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Codec;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.read.Needs;

/** Packs kept rows, without the measures that the analysis has no use for. Reading fills the same row each time. */
public final class RowCodec implements Codec<KeptRow> {
    private static final long serialVersionUID = 1L;

    private final Measure[] measures;
    private transient @Nullable SumstatRow reused;

    public RowCodec(Needs kept) {
        measures = kept.withZ();
    }

    @Override
    public void write(BlockWriter block, KeptRow kept) {
        SumstatRow row = kept.row();
        block.putShort(kept.study());
        block.putText(row.chromosome);
        block.putInt(row.position);
        block.putBytes(row.id);
        block.putBytes(row.effectAllele);
        block.putBytes(row.otherAllele);
        for (Measure measure : measures) {
            block.putDouble(row.get(measure));
        }
    }

    @Override
    public KeptRow read(BlockReader block) {
        SumstatRow row = reused == null ? new SumstatRow() : reused;
        reused = row;
        int study = block.getShort();
        row.chromosome = block.getRecurringText();
        row.position = block.getInt();
        block.getBytes(row.id);
        block.getBytes(row.effectAllele);
        block.getBytes(row.otherAllele);
        for (Measure measure : measures) {
            row.set(measure, block.getDouble());
        }
        return new KeptRow(study, row);
    }
}
