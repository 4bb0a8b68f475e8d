package org.replispark.analysis.panel;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.context.RunContext;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.ld.panel.PanelReader;
import org.replispark.ld.panel.Windows;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Blocks;
import org.replispark.spark.Codec;
import org.replispark.spark.Jobs;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.spark.Shared;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Ids;
import org.replispark.sumstats.variant.Site;

/**
 * Where a panel has the ids of the selected variants.
 *
 * @param hashes of the ids, ascending. An id that the panel has at several positions is left out
 */
record IdPositions(long[] hashes, Contig[] contigs, int[] positions) implements Serializable {
    private record Entry(long hash, Contig contig, int position) {
        static final Codec<Entry> CODEC = new Codec<>() {
            @Override
            public void write(BlockWriter block, Entry entry) {
                block.putLong(entry.hash());
                block.putText(entry.contig().packed());
                block.putInt(entry.position());
            }

            @Override
            public Entry read(BlockReader block) {
                return new Entry(
                        block.getLong(), Objects.requireNonNull(Contig.unpack(block.getText())), block.getInt());
            }
        };
    }

    /** No index knows ids, so every variant of the panel is looked at, though no genotype is decoded. */
    static IdPositions find(RunContext context, Shared<PanelIndex> index, JavaRDD<Hit> hits, long count) {
        KeyBloomFilter all = Blocks.of(
                        Jobs.summaries(hits.coalesce(1), own -> {
                            KeyBloomFilter filter = KeyBloomFilter.sized(count);
                            own.forEachRemaining(hit -> hashesOf(hit.site()).forEach(filter::add));
                            return filter;
                        }),
                        KeyBloomFilter.class)
                .merge(KeyBloomFilter::merge);
        Shared<KeyBloomFilter> wanted = context.broadcast(all, KeyBloomFilter.class);
        JavaRDD<Entry> found = Blocks.spread(
                        context.spark(), List.copyOf(index.get().byChromosome().keySet()), String.class)
                .values()
                .flatMap(chromosome ->
                        scan(index.get(), chromosome, wanted.get()).iterator());
        List<Entry> entries = Blocks.of(found, Entry.CODEC).collect().stream()
                .distinct()
                .sorted(Comparator.comparingLong(Entry::hash))
                .toList();
        List<Entry> unique = IntStream.range(0, entries.size())
                .filter(i -> (i == 0
                                || entries.get(i - 1).hash() != entries.get(i).hash())
                        && (i + 1 == entries.size()
                                || entries.get(i + 1).hash() != entries.get(i).hash()))
                .mapToObj(entries::get)
                .toList();
        return new IdPositions(
                unique.stream().mapToLong(Entry::hash).toArray(),
                unique.stream().map(Entry::contig).toArray(Contig[]::new),
                unique.stream().mapToInt(Entry::position).toArray());
    }

    private static List<Entry> scan(PanelIndex index, String chromosome, KeyBloomFilter wanted) throws IOException {
        List<Entry> found = new ArrayList<>();
        Contig contig = Contig.of(chromosome);
        Ids ids = new Ids();
        try (PanelReader reader = Objects.requireNonNull(index.open(chromosome))) {
            reader.read(Windows.ALL, variant -> {
                for (ids.start(variant.id()); ids.next(); ) {
                    if (wanted.mayContain(ids.hash())) {
                        found.add(new Entry(ids.hash(), contig, variant.position()));
                    }
                }
            });
        }
        return found;
    }

    private static LongStream hashesOf(Site site) {
        return Ids.namesIn(site.id()).stream().mapToLong(name -> Ids.hashOf(ByteSlice.of(name)));
    }

    /** The site at the position of the first of its ids that the panel has; null if it has none. */
    @Nullable
    Site place(Site site) {
        return hashesOf(site)
                .mapToInt(hash -> Arrays.binarySearch(hashes, hash))
                .filter(found -> found >= 0)
                .mapToObj(found -> new Site(
                        site.id(),
                        contigs[found],
                        positions[found] + (site.hasDash() ? 1 : 0),
                        site.effectAllele(),
                        site.otherAllele()))
                .findFirst()
                .orElse(null);
    }
}
