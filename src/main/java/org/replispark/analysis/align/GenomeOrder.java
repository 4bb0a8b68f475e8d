package org.replispark.analysis.align;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.spark.Blocks;
import org.replispark.spark.Codec;
import org.replispark.spark.Jobs;
import org.replispark.sumstats.Site;

/** Sorts variants into consecutive ranges of the genome, which is the order of the results and what loci need. */
final class GenomeOrder {

    private GenomeOrder() {}

    /** The variants, in order within and across partitions. The ranges depend on the data, not on the cluster. */
    static Blocks<Variant> sort(JavaRDD<Variant> unordered, Codec<Variant> codec, List<Site> sample, int wanted) {
        List<Site> sorted = sample.stream().sorted().toList();
        Site[] bounds = new Site[Math.max(0, Math.min(wanted, sorted.size()) - 1)];
        Arrays.setAll(bounds, i -> sorted.get((int) ((i + 1L) * sorted.size() / (bounds.length + 1))));

        Blocks<Variant> ranges = Blocks.exchange(unordered, codec, bounds.length + 1, variant -> {
            int found = Arrays.binarySearch(bounds, variant.site());
            return found >= 0 ? found : -found - 1;
        });
        JavaRDD<Variant> ordered = ranges.values().mapPartitions(range -> {
            List<Variant> inRange = Jobs.listOf(range);
            inRange.sort(Comparator.comparing(Variant::site));
            return inRange.iterator();
        });
        return Blocks.of(ordered, codec);
    }
}
