package org.replispark.analysis.builds;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.replispark.Warning;
import org.replispark.analysis.design.Design;
import org.replispark.genome.Chain;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudySet;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.variant.Site;

/** Tells each study's genome build from which of the reference study's landmarks it has, and where. Phenotypes play no part in that. */
public final class BuildCheck {
    private final LandmarkIndex landmarks;
    private final LandmarkMatches reference;

    /** Each study's route, and what the user should know about them. */
    public record Result(Map<String, Route> routes, List<Warning> warnings) {}

    /** Starts from the scan in which a {@link ReferenceSink} saw the reference. */
    public BuildCheck(ScanReport referenceScan, String name) {
        landmarks = new LandmarkIndex(
                referenceScan.observation(name, Landmarks.class).map(Landmarks::sites).orElse(List.of()).stream()
                        .map(Site::withoutPhenotype)
                        .distinct()
                        .toList());
        reference = referenceScan.observation(name, LandmarkMatches.class).orElseGet(() -> new LandmarkMatches(1));
    }

    public LandmarkIndex landmarks() {
        return landmarks;
    }

    public boolean referenceHasLists() {
        return reference.ids.hasLists();
    }

    /** For a study whose rows are kept by position, with no chain. */
    public Skim skimOf(Study study, Study referenceStudy) {
        return Skim.of(study, referenceStudy, landmarks);
    }

    /** Whether every study that was skimmed has shown its build all the same. */
    public boolean skimsSufficed(Design design, StudySet studies, ScanReport scan) {
        Study referenceStudy = studies.study(design.matching().reference());
        return design.followUps().stream()
                .flatMap(study -> scan.observation(study, LandmarkMatches.class).stream())
                .allMatch(seen -> Skim.sufficed(seen, referenceStudy, landmarks));
    }

    public Result judge(Design design, StudySet studies, @Nullable Chain chain, ScanReport scan) {
        RouteChoice choice = new RouteChoice(design, studies, chain);
        return new Result(choice.proved(landmarks, scan, reference.ids.hasRsids()), choice.warnings());
    }

    public StudyBuilds builds(Design design, StudySet studies, @Nullable Chain chain) {
        return new StudyBuilds(
                design.matching(), studies, chain, design.primary() == null || design.match() == Match.POSITION);
    }
}
