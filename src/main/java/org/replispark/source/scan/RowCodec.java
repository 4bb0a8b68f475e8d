package org.replispark.source.scan;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.read.RowFilter;

/** Packs and unpacks kept rows, without allocating and without the values that the analysis has no use for. */
public final class RowCodec {
    /** The study number of the primary; follow-up studies count from 0. */
    public static final int PRIMARY = -1;

    private static final ByteSlice NOTHING = ByteSlice.of("");

    private final boolean withIds;
    private final boolean withFrequencies;

    private @Nullable String lastChromosome;
    private ByteSlice lastChromosomeBytes = NOTHING;

    public RowCodec(RowFilter filter) {
        withIds = filter.needsId();
        withFrequencies = filter.wanted().contains(Role.EAF);
    }

    public void write(BlockWriter block, int study, SumstatRow row) {
        if (!Objects.equals(row.chromosome, lastChromosome)) {
            lastChromosome = row.chromosome;
            lastChromosomeBytes = row.chromosome == null ? NOTHING : ByteSlice.of(row.chromosome);
        }
        block.putShort(study);
        block.putText(lastChromosomeBytes);
        block.putInt(row.position);
        block.putText(withIds ? row.id : NOTHING);
        block.putText(row.effectAllele);
        block.putText(row.otherAllele);
        block.putDouble(row.z);
        if (withFrequencies) {
            block.putDouble(row.effectAlleleFrequency);
        }
    }

    /** Fills {@code row}, and returns its study's number. */
    public int read(BlockReader block, SumstatRow row) {
        int study = block.getShort();
        row.chromosome = block.getChromosome();
        row.position = block.getInt();
        block.getText(row.id);
        block.getText(row.effectAllele);
        block.getText(row.otherAllele);
        row.z = block.getDouble();
        row.effectAlleleFrequency = withFrequencies ? block.getDouble() : Double.NaN;
        return study;
    }
}
