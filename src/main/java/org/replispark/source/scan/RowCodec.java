package org.replispark.source.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Codec;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.read.Needs;

/** Packs kept rows as {@link PackedRow} says, without the measures that are of no use. Reading fills the same row each time. */
public final class RowCodec implements Codec<KeptRow> {
    private static final long serialVersionUID = 1L;

    private final Measure[] besidesZ;
    private transient @Nullable PackedRow reused;

    public RowCodec(Needs kept) {
        besidesZ = Arrays.stream(kept.withZ()).skip(1).toArray(Measure[]::new);
    }

    @Override
    public void write(BlockWriter block, KeptRow kept) {
        PackedRow.write(block, kept, besidesZ);
    }

    @Override
    public KeptRow read(BlockReader block) {
        PackedRow packed = reused == null ? new PackedRow() : reused;
        reused = packed;
        return packed.next(block).unpack();
    }
}
