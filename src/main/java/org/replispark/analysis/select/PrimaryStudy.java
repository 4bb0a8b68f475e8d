package org.replispark.analysis.select;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.replispark.Words;
import org.replispark.analysis.plan.Design;
import org.replispark.source.scan.RowCodec;
import org.replispark.source.scan.Scan;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockRouter;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Cache;
import org.replispark.spark.Jobs;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.read.RowFilter;
import scala.Tuple2;

/** The primary study, read once. The rows with p at most the largest q stay cached on the executors. */
public final class PrimaryStudy {
    private static final int BLOCK_BYTES = 400 << 10;

    private final JavaSparkContext spark;
    private final String name;
    private final JavaRDD<byte[]> cached;
    private final RowFilter filter;

    /** Defines the scan; {@link #read} runs it. */
    public PrimaryStudy(JavaSparkContext spark, StudySet studies, Design design, String name, Cache cache) {
        this.spark = spark;
        this.name = name;
        filter = design.primaryFilter();
        cached = cache.hold(
                studies.scan(filter, List.of(name)).run(spark, studies, emit -> new Candidates(design, emit)),
                StorageLevel.MEMORY_AND_DISK());
    }

    public ScanReport read() {
        return Jobs.named(
                spark,
                "Reading the primary study, " + Words.printable(name),
                () -> Jobs.merge(cached.filter(Jobs::isPacked), ScanReport.class, ScanReport::merge));
    }

    /** The candidates' orders. */
    public JavaRDD<double[]> orders() {
        return blocks().map(block -> {
            BlockReader reader = new BlockReader(block);
            return reader.getDoubles(reader.getInt());
        });
    }

    /** The key hashes of the selected rows. The caller has made sure that they are few. */
    public List<long[]> selectedKeys(double threshold) {
        RowFilter keys = filter;
        JavaRDD<byte[]> hashes = blocks().mapPartitions(blocks -> {
            LongStream.Builder found = LongStream.builder();
            blocks.forEachRemaining(block -> forSelected(block, keys, threshold, row -> found.add(keys.keyHash(row))));
            return List.of(Jobs.pack(found.build().toArray())).iterator();
        });
        return Jobs.collect(hashes, long[].class);
    }

    /** The selected rows, addressed to the partitions of their keys. */
    public JavaRDD<Tuple2<Integer, byte[]>> selectedRows(double threshold, int partitions) {
        RowFilter keys = filter;
        return blocks().flatMap(block -> {
            List<Tuple2<Integer, byte[]>> addressed = new ArrayList<>();
            BlockRouter router = new BlockRouter(partitions, addressed::add);
            RowCodec codec = new RowCodec(keys);
            forSelected(
                    block, keys, threshold, row -> codec.write(router.toKey(keys.keyHash(row)), RowCodec.PRIMARY, row));
            router.flush();
            return addressed.iterator();
        });
    }

    private JavaRDD<byte[]> blocks() {
        return cached.filter(block -> !Jobs.isPacked(block));
    }

    private static void forSelected(byte[] block, RowFilter filter, double threshold, Consumer<SumstatRow> action) {
        BlockReader orders = new BlockReader(block);
        BlockReader rows = new BlockReader(block);
        int count = orders.getInt();
        rows.skip(Integer.BYTES + count * Double.BYTES);
        RowCodec codec = new RowCodec(filter);
        SumstatRow row = new SumstatRow();
        for (int i = 0; i < count; i++) {
            codec.read(rows, row);
            if (orders.getDouble() <= threshold) {
                action.accept(row);
            }
        }
    }

    /** Frees the cached rows, once the selected ones have been shuffled. */
    public void release() {
        cached.unpersist(false);
    }

    /** Emits blocks that hold a count, that many orders, and then their rows. */
    private static final class Candidates implements Scan.Keeper {
        private final Design design;
        private final Consumer<byte[]> emit;
        private final RowCodec codec;
        private final double largestOrder;
        private final BlockWriter rows = new BlockWriter();
        private final BlockWriter orders = new BlockWriter();
        private int count;

        Candidates(Design design, Consumer<byte[]> emit) {
            this.design = design;
            this.emit = emit;
            codec = new RowCodec(design.primaryFilter());
            largestOrder = design.largestSelectableOrder();
        }

        @Override
        public void accept(int study, long keyHash, SumstatRow row) {
            double value = design.pOrder(row.z);
            if (value <= largestOrder) {
                orders.putDouble(value);
                codec.write(rows, RowCodec.PRIMARY, row);
                count++;
                if (rows.size() >= BLOCK_BYTES) {
                    flush();
                }
            }
        }

        @Override
        public void finish(ScanReport report) {
            flush();
            emit.accept(Jobs.pack(report));
        }

        private void flush() {
            ByteBuffer block = ByteBuffer.allocate(Integer.BYTES + orders.size() + rows.size() - 1);
            block.put(BlockWriter.MARK).putInt(count);
            orders.moveTo(block);
            rows.moveTo(block);
            emit.accept(block.array());
            count = 0;
        }
    }
}
