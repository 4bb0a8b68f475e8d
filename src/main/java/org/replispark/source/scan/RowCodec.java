package org.replispark.source.scan;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Codec;
import org.replispark.sumstats.Chromosomes;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.read.Needs;

/** Packs kept rows, without the measures that are missing or of no use to the analysis; a byte says which, so there can be eight. Reading fills the same row each time. */
public final class RowCodec implements Codec<KeptRow> {
    private static final long serialVersionUID = 1L;

    private static final int ROUTE_BITS = 2;

    private final Measure[] measures;
    private transient @Nullable SumstatRow reused;
    private transient @Nullable String lastChromosome;
    private transient int lastCode;

    public RowCodec(Needs kept) {
        measures = kept.withZ();
    }

    @Override
    public void write(BlockWriter block, KeptRow kept) {
        SumstatRow row = kept.row();
        block.putShort(kept.study() << ROUTE_BITS | kept.route().ordinal());
        if (!Objects.equals(row.chromosome, lastChromosome)) {
            lastChromosome = row.chromosome;
            lastCode = Chromosomes.codeOf(row.chromosome);
        }
        block.putByte(lastCode);
        if (lastCode == 0) {
            block.putText(row.chromosome);
        }
        block.putInt(row.position);
        block.putBytes(row.id);
        block.putBytes(row.effectAllele);
        block.putBytes(row.otherAllele);
        int presence = block.size();
        block.putByte(0);
        int present = 0;
        for (Measure measure : measures) {
            double value = row.get(measure);
            if (!Double.isNaN(value)) {
                present |= SumstatRow.bitOf(measure);
                block.putDouble(value);
            }
        }
        block.setByte(presence, present);
    }

    @Override
    public KeptRow read(BlockReader block) {
        SumstatRow row = reused == null ? new SumstatRow() : reused;
        reused = row;
        int studyAndRoute = block.getShort();
        int code = block.getUnsignedByte();
        row.chromosome = code == 0 ? block.getRecurringText() : Chromosomes.named(code);
        row.position = block.getInt();
        block.getBytes(row.id);
        block.getBytes(row.effectAllele);
        block.getBytes(row.otherAllele);
        int present = block.getUnsignedByte();
        for (Measure measure : measures) {
            row.set(measure, (present & SumstatRow.bitOf(measure)) != 0 ? block.getDouble() : Double.NaN);
        }
        return new KeptRow(studyAndRoute >> ROUTE_BITS, Route.ALL.get(studyAndRoute & ((1 << ROUTE_BITS) - 1)), row);
    }
}
