package org.replispark.analysis.scan;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.replispark.analysis.builds.ReferenceSample;
import org.replispark.analysis.builds.Skim;
import org.replispark.analysis.design.Design;
import org.replispark.spark.Tuning;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Route;

/**
 * How the follow-up studies are scanned: which rows are shuffled, with which measures, and into which partitions. It is a pure
 * function of the design and a few facts, and no choice in it changes a result.
 *
 * @param routes for each follow-up study, those by which its rows are kept
 * @param skims for each follow-up study, when a lake's digest may stand in for its ids
 * @param filtersPositions whether only the rows at selected positions are shuffled
 * @param filtersIds whether only the rows with selected ids are, among those that go by id
 * @param joinsIds whether the rows that go by id must be joined to the primary's, to learn their variants' keys
 * @param sendsZAlone whether an SNV's row carries only its Z-score, except where a locus may be tested
 * @param byRange whether the partitions are ranges of the genome. Otherwise keys are hashed, and the variants are sorted afterwards
 */
public record ScanPlan(
        List<Set<Route>> routes,
        List<Skim> skims,
        boolean filtersPositions,
        boolean filtersIds,
        boolean joinsIds,
        boolean sendsZAlone,
        boolean byRange,
        int partitions)
        implements Serializable {
    /** Up to this many selected rows, every route is tried at once, since reading the studies again would cost far more. */
    private static final long MOST_ROWS_BY_EVERY_ROUTE = 300_000;

    /** For more ranges than this, the first study's sample is too small to make them even. */
    private static final long MOST_SAMPLED_RANGES = ReferenceSample.SIZE / 4;

    /**
     * What is known before the scan, besides the design.
     *
     * @param selectedRows with the proxies of their leads; 0 without a primary study
     * @param allRows a generous guess at the rows of all studies
     * @param hasDash whether a selected row's key is not at its position
     * @param hasIdLists whether some row of the primary has several ids, as in {@code rs1,rs2}
     * @param buildsAreKnown whether an earlier scan has shown each study's build
     * @param skims for each follow-up study, what its size and stated build would allow
     */
    public record Facts(
            long selectedRows,
            long allRows,
            boolean hasDash,
            boolean hasIdLists,
            boolean buildsAreKnown,
            List<Skim> skims) {}

    public static ScanPlan of(Design design, Tuning tuning, Facts facts) {
        boolean hasPrimary = design.primary() != null;
        boolean byPosition = hasPrimary && design.match() == Match.POSITION;
        boolean fewSelected = hasPrimary && facts.selectedRows() <= tuning.broadcastKeys();
        boolean triesAll = fewSelected && facts.selectedRows() <= MOST_ROWS_BY_EVERY_ROUTE && !facts.buildsAreKnown();
        List<Set<Route>> routes = design.followUps().stream()
                .map(study -> routesOf(design, study, triesAll))
                .toList();
        boolean byIds = routes.stream().anyMatch(own -> own.contains(Route.ID));
        boolean byRange = tuning.shortcuts()
                && (hasPrimary ? byPosition && !facts.hasDash() : mayCutRanges(design, tuning, facts));
        long variants = hasPrimary
                ? facts.selectedRows()
                : facts.allRows() / Math.max(1, design.followUps().size());
        boolean filtersAll = hasPrimary && (fewSelected || !byIds);
        long selectedRows = facts.selectedRows() * (design.followUps().size() + 1);
        int partitions = Tuning.partitions(
                filtersAll ? selectedRows : Math.max(facts.allRows(), selectedRows), tuning.partitionRows());
        return new ScanPlan(
                routes,
                IntStream.range(0, routes.size())
                        .mapToObj(study -> tuning.shortcuts() && maySkim(design, study)
                                ? facts.skims().get(study)
                                : Skim.NEVER)
                        .toList(),
                /* filtersPositions= */ byPosition,
                /* filtersIds= */ byIds && fewSelected,
                // Where the key is the id as it stands, a row that has the id is in its variant's partition already.
                /* joinsIds= */ hasPrimary && byIds && (byPosition || facts.hasIdLists()),
                /* sendsZAlone= */ design.alignsByZAlone() && (design.mayHaveLoci() ? byRange : tuning.shortcuts()),
                byRange,
                byRange ? Math.max(partitions, KeyPartitioner.rangesFor(variants, design, tuning)) : partitions);
    }

    /** Without a primary, ranges are cut from the first study, which is read ahead only if there are others. A list would leave most of them empty. */
    private static boolean mayCutRanges(Design design, Tuning tuning, Facts facts) {
        return facts.allRows() <= MOST_SAMPLED_RANGES * tuning.partitionRows()
                && design.match() == Match.POSITION
                && design.followUps().size() > 1
                && !design.hasList();
    }

    /** This plan, once its rows have been dealt again by their keys' hashes. */
    ScanPlan byHash() {
        return new ScanPlan(
                routes, skims, filtersPositions, filtersIds, joinsIds, sendsZAlone, /* byRange= */ false, partitions);
    }

    private static Set<Route> routesOf(Design design, String study, boolean triesAll) {
        Set<Route> routes = EnumSet.of(routeOf(design, study));
        if (triesAll && design.matching().keyOf(study) == Match.POSITION) {
            Route.ALL.stream()
                    .filter(route -> design.files().chain() != null || !route.lifts())
                    .forEach(routes::add);
        }
        return routes;
    }

    /** The route whose rows count. With a primary study and the id as the key, no study's positions play a part. */
    static Route routeOf(Design design, String study) {
        return design.primary() != null && design.match() == Match.ID
                ? Route.ID
                : design.matching().routeOf(study);
    }

    private static boolean maySkim(Design design, int study) {
        return design.primary() != null
                && design.files().chain() == null
                && routeOf(design, design.followUps().get(study)) == Route.POSITION;
    }
}
