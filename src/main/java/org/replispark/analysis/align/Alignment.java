package org.replispark.analysis.align;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.analysis.gather.Aids;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.select.Selection;
import org.replispark.analysis.select.VariantList;
import org.replispark.source.scan.KeptRow;
import org.replispark.spark.Outbox;
import org.replispark.spark.ReportedBlocks;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Site;
import org.replispark.sumstats.VariantKey;

/** Aligns rows that have met by key, into variants that have the {@code measures}. */
public record Alignment(Design design, Selection selection, Aids aids, List<Measure> measures) implements Serializable {
    private static final int SAMPLED_PER_PARTITION = 64;

    /**
     * What the alignment found besides the variants.
     *
     * @param matches the primary's counts, then each follow-up's
     * @param byTier how many variants are first selected at each tier
     * @param sample some of the sites, from which to cut the genome into ranges
     * @param strengths counted only without a primary study, as is {@code listed}
     */
    public record Summary(
            List<MatchCounts> matches,
            long[] byTier,
            ArrayList<Site> sample,
            boolean hasPositions,
            Strengths strengths,
            VariantList.Found listed)
            implements Serializable {

        Summary merge(Summary other) {
            IntStream.range(0, matches.size()).forEach(i -> matches.get(i).merge(other.matches.get(i)));
            Arrays.setAll(byTier, tier -> byTier[tier] + other.byTier[tier]);
            sample.addAll(other.sample);
            return new Summary(
                    matches,
                    byTier,
                    sample,
                    hasPositions || other.hasPositions,
                    strengths.plus(other.strengths),
                    listed.merge(other.listed));
        }

        /** How many variants are selected at a tier. */
        public long selectedAt(int tier) {
            return Arrays.stream(byTier, 0, tier + 1).sum();
        }
    }

    /** The variants, in no particular order, from rows that have met by key. */
    ReportedBlocks<Variant, Summary> align(JavaRDD<KeptRow> rows) {
        return ReportedBlocks.of(rows, new ReportedBlocks.Kind<>(codec(), Summary.class, 1), this::alignPartition);
    }

    VariantCodec codec() {
        return new VariantCodec(measures.size(), design.followUps().size());
    }

    private Outbox.Work alignPartition(Iterator<KeptRow> rows, Outbox<Variant, Summary> outbox) {
        Map<VariantKey, List<Association>> byKey = new HashMap<>();
        while (rows.hasNext()) {
            Association row = Association.of(rows.next());
            byKey.computeIfAbsent(VariantKey.of(design.match(), row.site()), absent -> new ArrayList<>())
                    .add(row);
        }
        Aligner aligner = new Aligner(design, selection, aids, measures);
        List<Variant> variants = new ArrayList<>();
        byKey.values().forEach(ofKey -> aligner.align(ofKey, variants));
        outbox.report(summarise(aligner, variants));
        return Outbox.Work.over(variants.iterator(), outbox::add);
    }

    private Summary summarise(Aligner aligner, List<Variant> variants) {
        long[] byTier = new long[design.tiers()];
        variants.forEach(variant -> byTier[variant.tier()]++);
        // Sampled by hash, so that the order in which rows arrived cannot move the boundaries of the result's files.
        int stride = 1 + variants.size() / SAMPLED_PER_PARTITION;
        ArrayList<Site> sample = variants.stream()
                .map(Variant::site)
                .filter(site -> Math.floorMod(Seed.mix(site.hashCode()), stride) == 0)
                .collect(Collectors.toCollection(ArrayList::new));
        boolean hasPositions =
                variants.stream().anyMatch(variant -> variant.site().hasPosition());
        return new Summary(
                aligner.counts(),
                byTier,
                sample,
                hasPositions,
                design.primary() == null
                        ? Strengths.of(variants, design.followUps().size())
                        : Strengths.NONE,
                aligner.found());
    }
}
