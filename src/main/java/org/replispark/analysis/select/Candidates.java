package org.replispark.analysis.select;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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
import org.replispark.sumstats.Ids;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.SumstatRow;

/**
 * A batch of the primary's rows whose p-values some tier may select. Their orders stand apart, so that the search for
 * the threshold, which takes several passes, decodes no row.
 *
 * @param rows as {@link RowCodec} packs them; empty for those that a list leaves out, which still count in Benjamini-Hochberg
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
            if (reader.enterIf(order <= threshold)) {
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
        private final @Nullable VariantList list;
        private final VariantList.Found found = new VariantList.Found();
        private final Ids ids = new Ids();
        private final BlockWriter rows = new BlockWriter();
        private final double[] orders = new double[BATCH_ROWS];
        private int count;

        Gatherer(
                Design design,
                @Nullable VariantList list,
                ReferenceWatch watch,
                Outbox<Candidates, ScanReport> outbox) {
            this.list = list;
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
            boolean listed = list == null || list.has(row, ids, found);
            if (order <= largestOrder && (listed || !design.qs().isEmpty())) {
                orders[count++] = order;
                int start = rows.startSkippable();
                if (listed) {
                    codec.write(rows, new KeptRow(KeptRow.PRIMARY, Route.POSITION, row));
                }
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
            if (list != null) {
                report.add(Objects.requireNonNull(design.primary()), found);
            }
        }

        private void flush() {
            byte[] packed = rows.take();
            outbox.add(new Candidates(Arrays.copyOf(orders, count), new ByteSlice().set(packed, 0, packed.length)));
            count = 0;
        }
    }
}
