package org.replispark.analysis.select;

import java.util.Arrays;
import java.util.function.Consumer;
import org.replispark.analysis.match.ReferenceWatch;
import org.replispark.analysis.plan.Design;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.source.scan.KeptRow;
import org.replispark.source.scan.RowCodec;
import org.replispark.source.scan.Scan;
import org.replispark.source.scan.ScanReport;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Codec;
import org.replispark.spark.Outbox;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.SumstatRow;

/**
 * A batch of the primary's rows whose p-values are at most the largest q. Their orders stand apart, so that the search for
 * the threshold, which takes several passes, decodes no row.
 *
 * @param rows as {@link RowCodec} packs them
 */
record Candidates(double[] orders, ByteSlice rows) {
    static final Codec<Candidates> CODEC = new Codec<>() {
        @Override
        public void write(BlockWriter block, Candidates batch) {
            block.putDoubles(batch.orders());
            block.putBytes(batch.rows());
        }

        @Override
        public Candidates read(BlockReader block) {
            return new Candidates(block.getDoubles(), block.getBytes(new ByteSlice()));
        }
    };

    void forSelected(double threshold, RowCodec codec, Consumer<KeptRow> action) {
        BlockReader reader = new BlockReader(rows);
        for (double order : orders) {
            reader.skipUnless(order <= threshold);
            if (order <= threshold) {
                action.accept(codec.read(reader));
            }
        }
    }

    /** Gathers a scan's candidates into batches. */
    static final class Gatherer implements Scan.Keeper {
        private static final int BATCH_ROWS = 8192;

        private final Design design;
        private final Outbox<Candidates, ScanReport> outbox;
        private final RowCodec codec;
        private final ReferenceWatch watch;
        private final double largestOrder;
        private final BlockWriter rows = new BlockWriter();
        private final double[] orders = new double[BATCH_ROWS];
        private int count;

        Gatherer(Design design, ReferenceWatch watch, Outbox<Candidates, ScanReport> outbox) {
            this.watch = watch;
            this.design = design;
            this.outbox = outbox;
            codec = new RowCodec(design.kept());
            largestOrder = design.largestSelectableOrder();
        }

        @Override
        public void accept(int study, long keyHash, SumstatRow row) {
            watch.accept(study, keyHash, row);
            double order = design.pOrder(row.z());
            if (order <= largestOrder) {
                orders[count++] = order;
                int start = rows.startSkippable();
                codec.write(rows, new KeptRow(KeptRow.PRIMARY, Route.POSITION, row));
                rows.endSkippable(start);
                if (count == BATCH_ROWS) {
                    flush();
                }
            }
        }

        @Override
        public void finish(ScanReport report) {
            flush();
            watch.finish(report);
        }

        private void flush() {
            byte[] packed = rows.take();
            outbox.add(new Candidates(Arrays.copyOf(orders, count), new ByteSlice().set(packed, 0, packed.length)));
            count = 0;
        }
    }
}
