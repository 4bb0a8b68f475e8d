package org.replispark.analysis.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.spark.BlockRouter;
import org.replispark.spark.Jobs;
import org.replispark.spark.Tuning;
import org.replispark.sumstats.Site;
import scala.Tuple2;

/** Sorts variants into consecutive ranges of the genome, which is the order of the results and what loci need. */
final class GenomeOrder {
    /** A small result is still cut into a few ranges of at least this many variants, to be written in parallel. */
    private static final int SMALLEST_RANGE = 1000;

    private static final int FEW_RANGES = 2;

    private GenomeOrder() {}

    /** Blocks of variants, in order within and across partitions. The ranges depend on the data, not on the cluster. */
    static JavaRDD<byte[]> sort(JavaRDD<byte[]> blocks, List<Site> sample, long variants, long perPartition) {
        int wanted = Math.max(
                Tuning.partitions(variants, perPartition),
                Math.min(FEW_RANGES, Tuning.partitions(variants, SMALLEST_RANGE)));
        List<Site> sorted = sample.stream().sorted().toList();
        Site[] bounds = new Site[Math.max(0, Math.min(wanted, sorted.size()) - 1)];
        Arrays.setAll(bounds, i -> sorted.get((int) ((i + 1L) * sorted.size() / (bounds.length + 1))));

        JavaRDD<Tuple2<Integer, byte[]>> addressed = blocks.mapPartitions(partition -> {
            List<Tuple2<Integer, byte[]>> output = new ArrayList<>();
            BlockRouter router = new BlockRouter(bounds.length + 1, output::add);
            for (Variant variant : Variant.readAll(partition)) {
                int found = Arrays.binarySearch(bounds, variant.site());
                variant.writeTo(router.to(found >= 0 ? found : -found - 1));
            }
            router.flush();
            return output.iterator();
        });
        return Jobs.exchange(addressed, bounds.length + 1).mapPartitions(range -> {
            List<Variant> inRange = Variant.readAll(range);
            inRange.sort(Comparator.comparing(Variant::site));
            return Variant.pack(inRange).iterator();
        });
    }
}
