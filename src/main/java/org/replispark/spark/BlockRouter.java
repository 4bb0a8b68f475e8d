package org.replispark.spark;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Keeps a block open for each destination partition, and emits it, addressed, when it is full. */
public final class BlockRouter {
    private static final int BUDGET_BYTES = 16 << 20;
    private static final int SMALLEST_BLOCK = 2 << 10;
    private static final int LARGEST_BLOCK = 200 << 10;

    private final @Nullable BlockWriter[] open;
    private final int blockBytes;
    private final Consumer<Tuple2<Integer, byte[]>> emit;

    public BlockRouter(int partitions, Consumer<Tuple2<Integer, byte[]>> emit) {
        this.open = new BlockWriter[partitions];
        this.blockBytes = Math.max(SMALLEST_BLOCK, Math.min(LARGEST_BLOCK, BUDGET_BYTES / partitions));
        this.emit = emit;
    }

    /** The block in which to write one record for a partition. */
    public BlockWriter to(int partition) {
        BlockWriter block = open[partition];
        if (block == null) {
            block = new BlockWriter();
            open[partition] = block;
        } else if (block.size() >= blockBytes) {
            emit.accept(new Tuple2<>(partition, block.take()));
        }
        return block;
    }

    /** The block for a row, so that all rows of a key meet in one partition. */
    public BlockWriter toKey(long keyHash) {
        return to(Math.floorMod(keyHash, open.length));
    }

    public void flush() {
        for (int partition = 0; partition < open.length; partition++) {
            BlockWriter block = open[partition];
            if (block != null && !block.isEmpty()) {
                emit.accept(new Tuple2<>(partition, block.take()));
            }
        }
    }
}
