package org.replispark.analysis.match;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.replispark.Warning;
import org.replispark.analysis.plan.Design;
import org.replispark.genome.Chain;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.Cache;
import org.replispark.spark.Shared;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.Skip;

/** Looks for the reference study's landmarks in the others, and says what that shows. It is this package's front door. */
public final class Survey {
    private final LandmarkIndex landmarks;
    private final Sightings reference;

    /** Each study's route, and what the user should know about them. */
    public record Result(Map<String, Route> routes, List<Warning> warnings) {}

    /** Starts from the scan in which a {@link ReferenceWatch} saw the reference. */
    public Survey(ScanReport referenceScan, String name) {
        landmarks = new LandmarkIndex(referenceScan
                .finding(name, Landmarks.class)
                .map(Landmarks::sites)
                .orElse(List.of()));
        reference = referenceScan.finding(name, Sightings.class).orElseGet(() -> new Sightings(1));
    }

    public boolean referenceHasLists() {
        return reference.hasLists;
    }

    /** What the scan of the follow-up studies is to do. */
    public Routing routing(
            JavaSparkContext spark,
            Cache cache,
            Design design,
            List<Set<Route>> tried,
            @Nullable Shared<Chain> chain,
            Wanted wanted,
            Placement placement,
            int sampleSize) {
        return new Routing(
                design,
                tried,
                new Shared<>(spark, landmarks, LandmarkIndex.class, cache),
                chain,
                wanted,
                placement,
                sampleSize);
    }

    public Result judge(Design design, StudySet studies, @Nullable Chain chain, ScanReport scan) {
        RouteChoice choice = new RouteChoice(design, studies, chain);
        return new Result(choice.proved(landmarks, scan, reference.hasRsids), choice.warnings());
    }

    /** Without a primary, a row that cannot be lifted can be no variant, and so is skipped after all. */
    public void countUnlifted(Design design, ScanReport scan) {
        for (String study : design.primary() == null ? design.followUps() : List.<String>of()) {
            scan.finding(study, Sightings.class)
                    .ifPresent(seen -> scan.of(study).counts().withdraw(Skip.UNLIFTED, seen.unlifted));
        }
    }

    public StudyBuilds builds(Design design, StudySet studies, @Nullable Chain chain) {
        return new StudyBuilds(
                design.matching(), studies, chain, design.primary() == null || design.match() == Match.POSITION);
    }
}
