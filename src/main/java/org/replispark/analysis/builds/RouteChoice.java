package org.replispark.analysis.builds;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Matching;
import org.replispark.genome.Chain;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudySet;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.qc.RowCounts;

/** Chooses each study's route from what is stated of its build and what its rows show, or stops the run. */
public final class RouteChoice {

    private final Design design;
    private final StudySet studies;
    private final @Nullable Chain chain;
    private final Study reference;
    private final List<Warning> warnings = new ArrayList<>();

    public RouteChoice(Design design, StudySet studies, @Nullable Chain chain) {
        this.design = design;
        this.studies = studies;
        this.chain = chain;
        reference = studies.study(design.matching().reference());
    }

    /** The routes that the stated builds suggest, before any row is read. It refuses what no row could mend. */
    public Map<String, Route> stated() {
        Map<String, Route> routes = new HashMap<>();
        for (Study study : others().filter(this::statesAnotherBuild).toList()) {
            Route route = throughChain(study).orElse(Route.ID);
            boolean hasIds =
                    study.description().hasIds() && reference.description().hasIds();
            if (chain == null
                    && isFirm(study)
                    && design.askedMatch() != Match.ID
                    && (!hasIds || design.askedMatch() == Match.POSITION)) {
                throw unbridged(study, statement(study));
            }
            routes.put(
                    study.name(), route == Route.ID && design.askedMatch() == Match.POSITION ? Route.POSITION : route);
        }
        return routes;
    }

    /** The routes, once every study has been looked through for the landmarks. */
    Map<String, Route> proved(LandmarkIndex landmarks, ScanReport scan, boolean referenceHasRsids) {
        Map<String, Route> routes = new HashMap<>();
        for (Study study : others().toList()) {
            LandmarkMatches seen =
                    scan.observation(study.name(), LandmarkMatches.class).orElseGet(() -> new LandmarkMatches(1));
            RowCounts counts = scan.of(study.name()).counts();
            // Millions of pairs may be of a few variants, so their number does not show that a study is genome-wide.
            long variants = design.hasPhenotypes() ? 0 : counts.usable() + counts.skipped(Skip.UNLIFTED);
            BuildEvidence evidence = BuildEvidence.of(seen, landmarks, variants);
            Route route = choose(study, evidence);
            if (route == Route.ID && design.askedMatch() != Match.ID) {
                route = bridge(study, evidence, evidence.idsMoved() || (seen.ids.hasRsids() && referenceHasRsids));
            }
            routes.put(study.name(), route);
        }
        if (chain != null && routes.values().stream().noneMatch(Route::lifts)) {
            warnings.add(new Warning(
                    "unused_chain",
                    "No study was matched through the chain.",
                    "If one is on another build, check that the chain is between the right two."));
        }
        return routes;
    }

    private Route choose(Study study, BuildEvidence evidence) {
        Route shown = evidence.route();
        boolean statesAnother = statesAnotherBuild(study);
        if (shown == null) {
            return statesAnother ? throughChain(study).orElse(Route.ID) : Route.POSITION;
        }
        boolean showsAnother = shown != Route.POSITION;
        if (!statesBoth(study) || showsAnother == statesAnother) {
            return shown;
        }
        if (isFirm(study)) {
            return againstSheet(study, evidence, statesAnother);
        }
        warnings.add(new Warning(
                "build_in_name",
                statement(study) + ", going by the columns' names, but " + evidence.reason()
                        + ". The data are believed.",
                "State the builds in a study sheet."));
        return shown;
    }

    /** A sheet is obeyed where that can do no harm. Otherwise it would fill the result with chance collisions. */
    private Route againstSheet(Study study, BuildEvidence evidence, boolean another) {
        String problem = statement(study) + ", says the sheet, but " + evidence.reason() + ".";
        boolean harmless = another ? chain == null : design.askedMatch() == Match.POSITION;
        if (!harmless && design.askedMatch() != Match.ID) {
            throw new InputException(
                    problem + " Correct the sheet's build, or leave it empty to have it told from the data.");
        }
        warnings.add(new Warning("wrong_build", problem, "Check the sheet's build."));
        return another || design.askedMatch() == Match.ID ? Route.ID : Route.POSITION;
    }

    /** For a study on another build that no chain reaches. */
    private Route bridge(Study study, BuildEvidence evidence, boolean idsServe) {
        boolean stated = statesAnotherBuild(study);
        String why = stated ? statement(study) : evidence.reason();
        String problem = Words.printable(study.name()) + " is on another genome build than "
                + Words.printable(reference.name()) + " (" + why + ")";
        if (design.askedMatch() == Match.POSITION && !(stated && isFirm(study))) {
            warnings.add(new Warning(
                    "other_build",
                    problem + ", so what matches by position is chance.",
                    "Leave --match out, or give --chain."));
            return Route.POSITION;
        }
        boolean allHaveIds = design.primary() != null
                || studies.studies().stream()
                        .allMatch(each -> each.description().hasIds());
        if (!idsServe || !allHaveIds || design.askedMatch() == Match.POSITION) {
            throw unbridged(study, why);
        }
        if (!stated) {
            warnings.add(new Warning(
                    "other_build",
                    problem + ", so " + (design.primary() == null ? "all studies are" : "it is") + " matched by id.",
                    "With --chain, variants that lack a shared id are found too."));
        }
        return Route.ID;
    }

    private InputException unbridged(Study study, String why) {
        return new InputException(
                Words.printable(study.name()) + " and " + Words.printable(reference.name())
                        + " are on different genome builds (" + why + "), so they cannot be matched by position"
                        + (chain == null
                                ? ". Give --chain FILE, a"
                                : ", and the chain does not join them. Give another")
                        + " chain between the two builds (docs/matching.md says where to get one); or give both studies rsIDs, and leave --match out.");
    }

    /** The direction in which the chain goes from a study's stated build to the reference's. */
    private Optional<Route> throughChain(Study study) {
        if (chain == null) {
            return Optional.empty();
        }
        if (study.statedBuild().equals(Optional.ofNullable(chain.from()))
                && reference.statedBuild().equals(Optional.ofNullable(chain.to()))) {
            return Optional.of(Route.FORWARD);
        }
        boolean backward = study.statedBuild().equals(Optional.ofNullable(chain.to()))
                && reference.statedBuild().equals(Optional.ofNullable(chain.from()));
        return backward ? Optional.of(Route.BACKWARD) : Optional.empty();
    }

    private Stream<Study> others() {
        Matching matching = design.matching();
        boolean needsBuilds = matching.hasPositions(reference.name())
                && (design.primary() == null || matching.key() == Match.POSITION);
        return studies.studies().stream()
                .filter(study -> needsBuilds && !study.equals(reference) && matching.hasPositions(study.name()));
    }

    private boolean statesBoth(Study study) {
        return study.statedBuild().isPresent() && reference.statedBuild().isPresent();
    }

    private boolean statesAnotherBuild(Study study) {
        return statesBoth(study) && !study.statedBuild().equals(reference.statedBuild());
    }

    private boolean isFirm(Study study) {
        return study.build() != null && reference.build() != null;
    }

    private String statement(Study study) {
        return Words.printable(study.name() + " is on " + study.statedBuild().orElse("") + " and " + reference.name()
                + " on " + reference.statedBuild().orElse(""));
    }

    List<Warning> warnings() {
        return warnings;
    }
}
