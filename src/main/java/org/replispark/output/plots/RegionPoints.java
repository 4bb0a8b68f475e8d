package org.replispark.output.plots;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.decide.VariantResult;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.result.Analysis;
import org.replispark.stats.random.Seed;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;

/**
 * The selected variants of the loci that the report shows, thinned for their regional plots. Each locus keeps those of lowest rank: its
 * strongest in the primary, and as many by hash. No partitioning changes which.
 */
public final class RegionPoints implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int POINTS_IN_ALL = 30_000;
    private static final int FEWEST_A_LOCUS = 4;
    private static final int MOST_A_LOCUS = 400;
    private static final Comparator<Point> BY_POSITION = Comparator.comparingInt(Point::position)
            .thenComparingDouble(Point::primary)
            .thenComparingDouble(Point::replication);
    private static final Comparator<Point> STRONGEST =
            Comparator.comparingDouble((Point point) -> -point.primary()).thenComparing(BY_POSITION);
    private static final Comparator<Point> BY_HASH = Comparator.comparingLong(
                    (Point point) -> Seed.mix(point.position()))
            .thenComparing(BY_POSITION);

    private final int perLocus;
    private final HashMap<String, Kept> byLocus = new HashMap<>();

    // The locus of the last row, which is nearly always the next row's too; its key is null unless it is shown.
    private transient @Nullable String lastLead;
    private transient @Nullable Contig lastContig;
    private transient @Nullable String lastKey;

    /** A variant's −log10 p in the primary and of replication; the latter is NaN if it is not tested. */
    public record Point(int position, float primary, float replication) implements Serializable {}

    /** One locus's points so far. A point that is weaker than this, and hashes higher, can never be chosen. */
    private record Kept(List<Point> points, float weakest, long highestHash) implements Serializable {
        static Kept empty() {
            return new Kept(new ArrayList<>(), Float.NEGATIVE_INFINITY, Long.MAX_VALUE);
        }

        boolean excludes(int position, float primary) {
            return primary < weakest && Seed.mix(position) > highestHash;
        }
    }

    /** Which loci get points, and how many each. */
    public record Quota(Set<String> loci, int perLocus) implements Serializable {

        public static Quota of(Analysis analysis) {
            // A listed variant is all that its locus holds.
            List<String> shown = analysis.design().hasList()
                    ? List.of()
                    : analysis.findings().stream()
                            .flatMap(finding -> ShownLoci.of(finding, 1).stream())
                            .filter(lead -> lead.extent().variants() > 1)
                            .map(lead -> keyOf(lead.leadSite(), lead.leadSite().label()))
                            .toList();
            return new Quota(
                    new HashSet<>(shown),
                    Math.max(FEWEST_A_LOCUS, Math.min(MOST_A_LOCUS, POINTS_IN_ALL / Math.max(1, shown.size()))));
        }
    }

    RegionPoints(Quota quota) {
        perLocus = quota.perLocus();
    }

    private static String keyOf(Site anyMember, String lead) {
        return anyMember.contig() + " " + lead;
    }

    void add(VariantResult row, Quota quota) {
        String lead = row.context().lead();
        if (!Objects.equals(lead, lastLead) || !Objects.equals(row.site().contig(), lastContig)) {
            lastLead = lead;
            lastContig = row.site().contig();
            lastKey = lead != null && quota.loci().contains(keyOf(row.site(), lead)) ? keyOf(row.site(), lead) : null;
        }
        String key = lastKey;
        if (key != null) {
            put(
                    key,
                    new Point(
                            row.site().position(),
                            (float) Normal.negLog10(
                                    Normal.logBothTails(row.variant().primaryZ())),
                            (float) Normal.negLog10(row.logP())));
        }
    }

    void merge(RegionPoints other) {
        other.byLocus.forEach((key, kept) -> kept.points().forEach(point -> put(key, point)));
    }

    private void put(String key, Point point) {
        Kept kept = byLocus.computeIfAbsent(key, absent -> Kept.empty());
        if (kept.excludes(point.position(), point.primary())) {
            return;
        }
        kept.points().add(point);
        if (kept.points().size() >= 4 * perLocus) {
            List<Point> strongest = first(kept.points(), STRONGEST, perLocus / 2);
            List<Point> byHash = first(kept.points(), BY_HASH, perLocus / 2);
            int last = strongest.size() - 1;
            boolean isFull = last + 1 == perLocus / 2;
            byLocus.put(
                    key,
                    new Kept(
                            union(strongest, byHash),
                            isFull ? strongest.get(last).primary() : kept.weakest(),
                            isFull ? Seed.mix(byHash.get(last).position()) : kept.highestHash()));
        }
    }

    /** A locus's points, in the order of their positions. */
    public List<Point> of(Locus lead, int thinning) {
        return thinned(
                        byLocus.getOrDefault(
                                        keyOf(lead.leadSite(), lead.leadSite().label()), Kept.empty())
                                .points(),
                        perLocus / thinning)
                .stream()
                .filter(point -> point.position() >= lead.extent().start()
                        && point.position() <= lead.extent().end())
                .sorted(BY_POSITION)
                .toList();
    }

    /** Each half is chosen from all the points, so that thinning twice is thinning once. */
    private static List<Point> thinned(List<Point> points, int most) {
        return union(first(points, STRONGEST, most / 2), first(points, BY_HASH, most / 2));
    }

    private static List<Point> first(List<Point> points, Comparator<Point> rank, int count) {
        return points.stream().sorted(rank).distinct().limit(count).toList();
    }

    private static List<Point> union(List<Point> some, List<Point> others) {
        return Stream.concat(some.stream(), others.stream())
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
