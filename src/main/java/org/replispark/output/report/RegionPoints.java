package org.replispark.output.report;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.replispark.analysis.decide.VariantResult;
import org.replispark.analysis.leads.Lead;
import org.replispark.analysis.result.Analysis;
import org.replispark.stats.random.Seed;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Site;

/**
 * The selected variants of the loci that the report shows, thinned for their regional plots. Each locus keeps those of lowest rank: its
 * strongest in the primary, and as many by hash. No partitioning changes which.
 */
public final class RegionPoints implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int POINTS_IN_ALL = 30_000;
    private static final int FEWEST_A_LOCUS = 4;
    private static final int MOST_A_LOCUS = 400;
    private static final Comparator<Point> BY_PLACE = Comparator.comparingInt(Point::position)
            .thenComparingDouble(Point::primary)
            .thenComparingDouble(Point::replication);
    private static final Comparator<Point> STRONGEST =
            Comparator.comparingDouble((Point point) -> -point.primary()).thenComparing(BY_PLACE);
    private static final Comparator<Point> BY_HASH = Comparator.comparingLong(
                    (Point point) -> Seed.mix(point.position()))
            .thenComparing(BY_PLACE);

    private final int perLocus;
    private transient HashMap<String, List<Point>> byLocus = new HashMap<>();

    /** A variant's −log10 p in the primary and of replication; the latter is NaN if it is not tested. */
    record Point(int position, float primary, float replication) {}

    /** Which loci get points, and how many each. */
    public record Quota(Set<String> loci, int perLocus) implements Serializable {

        public static Quota of(Analysis analysis) {
            // A listed variant is all that its locus holds.
            List<String> shown = analysis.design().hasList()
                    ? List.of()
                    : analysis.findings().stream()
                            .flatMap(finding -> LocusPlots.shown(finding, 1).stream())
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
        return anyMember.chromosome() + " " + lead;
    }

    void add(VariantResult row, Quota quota) {
        String key = row.context().lead() == null
                ? ""
                : keyOf(row.site(), row.context().lead());
        if (quota.loci().contains(key)) {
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
        other.byLocus.forEach((key, points) -> points.forEach(point -> put(key, point)));
    }

    private void put(String key, Point point) {
        List<Point> points = byLocus.computeIfAbsent(key, absent -> new ArrayList<>());
        points.add(point);
        if (points.size() >= 4 * perLocus) {
            byLocus.put(key, thinned(points, perLocus));
        }
    }

    /** A locus's points, in the order of their positions. */
    List<Point> of(Lead lead, int thinning) {
        return thinned(
                        byLocus.getOrDefault(
                                keyOf(lead.leadSite(), lead.leadSite().label()), List.of()),
                        perLocus / thinning)
                .stream()
                .filter(point -> point.position() >= lead.extent().start()
                        && point.position() <= lead.extent().end())
                .sorted(BY_PLACE)
                .toList();
    }

    /** Each half is chosen from all the points, so that thinning twice is thinning once. */
    private static List<Point> thinned(List<Point> points, int most) {
        return points.size() <= most / 2
                ? points.stream().distinct().toList()
                : Stream.of(STRONGEST, BY_HASH)
                        .flatMap(rank -> points.stream().distinct().sorted(rank).limit(most / 2))
                        .distinct()
                        .collect(Collectors.toCollection(ArrayList::new));
    }

    /** As in {@link ManhattanPoints}. */
    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeInt(byLocus.size());
        for (Map.Entry<String, List<Point>> locus : byLocus.entrySet()) {
            out.writeObject(locus.getKey());
            out.writeInt(locus.getValue().size());
            for (Point point : locus.getValue()) {
                out.writeInt(point.position());
                out.writeFloat(point.primary());
                out.writeFloat(point.replication());
            }
        }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        byLocus = new HashMap<>();
        for (int loci = in.readInt(); loci > 0; loci--) {
            String key = (String) in.readObject();
            for (int points = in.readInt(); points > 0; points--) {
                put(key, new Point(in.readInt(), in.readFloat(), in.readFloat()));
            }
        }
    }
}
