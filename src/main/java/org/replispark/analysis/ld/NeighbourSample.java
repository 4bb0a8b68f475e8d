package org.replispark.analysis.ld;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.replispark.analysis.panel.Hit;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Blocks;
import org.replispark.spark.Codec;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.Contig;

/**
 * Thins the primary's variants around some leads. Each variant draws a number from its position, which is weighted so that nearly every strong one
 * stays and the null ones still show as a floor. The lowest numbers are kept, whatever the partitions.
 *
 * @param leads in genome order
 * @param size how many variants each lead keeps
 */
record NeighbourSample(Hit[] leads, long distance, int size) implements Serializable {
    /** Beyond this z², a variant's weight grows only with its |z| as a fraction of the lead's. */
    private static final double SURELY_KEPT = 30;

    private static final Comparator<Drawn> LOWEST_FIRST = Comparator.comparingDouble(Drawn::number)
            .thenComparing(drawn -> drawn.hit().site());

    private record Drawn(Hit hit, double number) {}

    /** What is kept for the lead with this number, of so many variants. */
    record Kept(int lead, List<Hit> hits, long all) {
        static final Codec<Kept> CODEC = new Codec<>() {
            @Override
            public void write(BlockWriter block, Kept kept) {
                block.putInt(kept.hits().size());
                kept.hits().forEach(hit -> Hit.CODEC.write(block, hit));
                block.putInt(kept.lead());
                block.putLong(kept.all());
            }

            @Override
            public Kept read(BlockReader block) {
                List<Hit> hits = Stream.generate(() -> Hit.CODEC.read(block))
                        .limit(block.getInt())
                        .toList();
                return new Kept(block.getInt(), hits, block.getLong());
            }
        };
    }

    /** One for each lead, in no order. */
    List<Kept> draw(SelectedRows rows) {
        return Blocks.of(rows.batches().mapPartitions(batches -> draw(batches).iterator()), Kept.CODEC)
                .collect()
                .stream()
                .collect(Collectors.toMap(Kept::lead, Function.identity(), this::merge))
                .values()
                .stream()
                .toList();
    }

    private Kept merge(Kept one, Kept other) {
        List<Hit> hits = Stream.concat(one.hits.stream(), other.hits.stream())
                .map(hit -> new Drawn(hit, numberOf(hit.site().position(), hit.z(), leads[one.lead])))
                .sorted(LOWEST_FIRST)
                .limit(size)
                .map(Drawn::hit)
                .toList();
        return new Kept(one.lead, hits, one.all + other.all);
    }

    private List<Kept> draw(Iterator<SelectedRows.Batch> batches) {
        Map<Contig, int[]> byContig = IntStream.range(0, leads.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        lead -> Objects.requireNonNull(leads[lead].site().contig()),
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                own -> own.stream().mapToInt(Integer::intValue).toArray())));
        int[] positions =
                Arrays.stream(leads).mapToInt(lead -> lead.site().position()).toArray();
        List<PriorityQueue<Drawn>> kept = Stream.generate(() -> new PriorityQueue<>(LOWEST_FIRST.reversed()))
                .limit(leads.length)
                .toList();
        long[] all = new long[leads.length];
        Consumer<SumstatRow> offer = row -> {
            int[] own = row.hasPosition() ? byContig.get(row.contig) : null;
            for (int i = 0; own != null && i < own.length && positions[own[i]] - distance <= row.position; i++) {
                if (row.position - distance <= positions[own[i]]) {
                    all[own[i]]++;
                    offer(row, numberOf(row.position, row.z(), leads[own[i]]), kept.get(own[i]));
                }
            }
        };
        batches.forEachRemaining(batch -> {
            batch.forEachSelected(offer);
            batch.forEachUnselected(offer);
        });
        return IntStream.range(0, leads.length)
                .filter(lead -> all[lead] > 0)
                .mapToObj(lead ->
                        new Kept(lead, kept.get(lead).stream().map(Drawn::hit).toList(), all[lead]))
                .toList();
    }

    private void offer(SumstatRow row, double number, PriorityQueue<Drawn> kept) {
        if (kept.size() < size || number <= kept.element().number()) {
            kept.add(new Drawn(new Hit(row.site(), row.z(), Double.NaN), number));
            if (kept.size() > size) {
                kept.remove();
            }
        }
    }

    /** The logarithm of a uniform number over the variant's weight. */
    private static double numberOf(int position, double z, Hit lead) {
        return Math.log(Seed.of(position).uniform())
                - Math.min(z * z, SURELY_KEPT) / 4
                - 4 * Math.abs(z) / Math.max(1, Math.abs(lead.z()));
    }
}
