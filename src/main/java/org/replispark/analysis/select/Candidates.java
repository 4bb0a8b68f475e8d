package org.replispark.analysis.select;

import java.util.Arrays;
import java.util.function.Consumer;
import org.replispark.RetryableException;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.source.scan.PackedRow;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Codec;
import org.replispark.sumstats.SumstatRow;

/**
 * Some of the primary's rows, as they are cached until the threshold of the selection is known. Their orders stand apart, so that the
 * search for the threshold unpacks no row. Each part stays packed until it is needed, as most passes need only one.
 *
 * @param counted the orders that Benjamini-Hochberg must count
 * @param rows those that may be selected, and those that a follow-up row of another variant could be mistaken for
 * @param index the order of each of those, which is NaN if it cannot be selected, and then where each starts
 * @param keptUpTo the order beyond which rows were left out on a guess; infinite if none was
 */
record Candidates(ByteSlice counted, ByteSlice rows, ByteSlice index, double keptUpTo) {
    static final Codec<Candidates> CODEC = new Codec<>() {
        @Override
        public void write(BlockWriter block, Candidates batch) {
            block.putBytes(batch.counted());
            block.putBytes(batch.rows());
            block.putBytes(batch.index());
            block.putDouble(batch.keptUpTo());
        }

        @Override
        public Candidates read(BlockReader block) {
            return new Candidates(
                    block.getBytes(new ByteSlice()),
                    block.getBytes(new ByteSlice()),
                    block.getBytes(new ByteSlice()),
                    block.getDouble());
        }
    };

    double[] orders() {
        return new BlockReader(counted).getDoubles();
    }

    long countUpTo(double threshold) {
        return Arrays.stream(new BlockReader(index).getDoubles())
                .filter(order -> order <= threshold)
                .count();
    }

    /** Visits the rows whose order is at most a threshold if {@code selected}, and otherwise the others. */
    void forEach(double threshold, boolean selected, Consumer<SumstatRow> action) {
        // The first reading's guesses have been checked. If its cache is lost, Spark reads again, and the rows may come
        // in another order.
        if (threshold > keptUpTo) {
            throw new RetryableException(
                    "Spark lost some of the primary study's rows, and did not keep all the selected ones when it read them again. Run again.");
        }
        PackedRow row = new PackedRow();
        BlockReader reader = new BlockReader(rows);
        BlockReader entries = new BlockReader(index);
        double[] orders = entries.getDoubles();
        int[] offsets = entries.getInts();
        for (int i = 0; i < orders.length; i++) {
            if ((orders[i] <= threshold) == selected) {
                action.accept(row.at(reader, rows.from + offsets[i]).row());
            }
        }
    }
}
