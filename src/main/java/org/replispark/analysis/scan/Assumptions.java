package org.replispark.analysis.scan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.replispark.RetryableException;
import org.replispark.Words;
import org.replispark.analysis.builds.BuildCheck;
import org.replispark.analysis.builds.LandmarkIndex;
import org.replispark.analysis.builds.ReferenceSample;
import org.replispark.analysis.builds.RouteChoice;
import org.replispark.analysis.builds.Skim;
import org.replispark.analysis.clump.Clumps;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Matching;
import org.replispark.analysis.ld.LeadLd;
import org.replispark.analysis.ld.Proxies;
import org.replispark.analysis.select.PrimaryStudy;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.analysis.select.Selection;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudySet;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.variant.Site;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What is assumed of the studies: which have positions, on which build, and how much of the primary is selected. Their
 * headers and first rows suggest it, and nearly always the scans bear that out. If a scan does not, the assumption is corrected
 * and the studies are read again, so a result never depends on which rows came first.
 */
public final class Assumptions {
    private static final Logger LOG = LoggerFactory.getLogger(Assumptions.class);

    /**
     * Six things can each force another reading: the primary's key, its threshold, the other studies' keys, skipped ids, the key
     * once the builds are known, and a route that was not tried. Any further reading means that the files are changing.
     */
    private static final int MOST_READINGS = 7;

    /** A study without columns for the position has positions if this fraction of its ids hold one, as {@code 1:100:A:G} does. */
    private static final double LEAST_POSITIONAL_IDS = 0.9;

    /** A study with such columns, whose ids could serve instead, has positions if this fraction of its rows fill them. */
    private static final double LEAST_FILLED_POSITIONS = 0.5;

    private final RunContext context;
    private final Map<String, Boolean> hasPositions = new HashMap<>();
    private StudySet studies;
    private Design design;
    private ScanReport primaryScan = new ScanReport();
    private BuildCheck builds;

    /** Null until a scan has shown each study's build. */
    private @Nullable Map<String, Route> routes;

    /** Whether a scan that skipped the ids in a lake left some study's build open. */
    private boolean needsAllIds;

    /** False once the threshold of the selection has been found higher than it was guessed to be. */
    private boolean mayGuessThreshold = true;

    /** One reading of all the studies. */
    @FunctionalInterface
    public interface Reading {
        ScannedStudies read(RunContext context, Assumptions assumed) throws ReadAgainException;
    }

    private Assumptions(RunContext context, StudySet listed, Design guessed) {
        this.context = context;
        studies = guessed.primary() == null ? listed.withNames(context.spark()) : listed;
        design = guessed;
        builds = new BuildCheck(primaryScan, design.matching().reference());
        updateDesign();
    }

    /** Repeats a reading until its assumptions prove right, and logs why whenever they do not. */
    public static ScannedStudies untilVerified(RunContext context, StudySet listed, Design guessed, Reading reading) {
        Assumptions assumed = new Assumptions(context, listed, guessed);
        for (int attempt = 0; attempt < MOST_READINGS; attempt++) {
            try {
                return reading.read(context, assumed);
            } catch (ReadAgainException e) {
                LOG.info("Reading the studies again, because {}.", e.getMessage());
            }
        }
        throw new RetryableException(
                "The studies change each time that they are read. Run again, once whatever writes them has finished.");
    }

    public StudySet studies() {
        return studies;
    }

    public Design design() {
        return design;
    }

    /** Some positions of the study whose build the results are on. */
    List<Site> referenceSample() {
        return ReferenceSample.of(primaryScan, design.matching().reference());
    }

    LandmarkIndex landmarks() {
        return builds.landmarks();
    }

    /** Checks that the primary study is sound, and was read by the right key. */
    public void verify(PrimaryStudy primary) throws ReadAgainException {
        String name = design.primary();
        if (name != null) {
            Match assumedKey = design.matching().keyOf(name);
            learnPositions(primary.report(), List.of(name));
            studies.requireSound(primary.report(), List.of(name), design.malformedLimit());
            if (design.matching().keyOf(name) != assumedKey) {
                throw new ReadAgainException(newKeyOf(name));
            }
        }
        primaryScan = primary.report();
        builds = new BuildCheck(primaryScan, design.matching().reference());
    }

    public boolean mayGuessThreshold() {
        return mayGuessThreshold;
    }

    /** Checks that every row of the primary that is selected has been kept. */
    public void verify(SelectedRows selected) throws ReadAgainException {
        String name = design.primary();
        if (name != null && selected.selection().largestThreshold() > PrimaryStudy.keptUpTo(primaryScan, name)) {
            mayGuessThreshold = false;
            throw new ReadAgainException(
                    "more of " + Words.printable(name) + " is selected than some of its rows suggested");
        }
    }

    /** What a {@link ScanPlan} needs to know. */
    public ScanPlan.Facts facts(SelectedRows selected, Proxies proxies) {
        Study reference = studies.study(design.matching().reference());
        return new ScanPlan.Facts(
                selected.count() + proxies.count(),
                studies.estimatedRows(context.spark()),
                selected.hasDash(),
                builds.referenceHasLists(),
                /* buildsAreKnown= */ routes != null,
                design.followUps().stream()
                        .map(study -> needsAllIds ? Skim.NEVER : builds.skimOf(studies.study(study), reference))
                        .toList());
    }

    /** Checks that the follow-up studies are sound, and that each was read by the right key and route. */
    public ScannedStudies verify(FollowUpScan scan, Selection selection, Clumps clumps, LeadLd ld)
            throws ReadAgainException {
        Design assumed = design;
        studies.requireSound(scan.report(), assumed.followUps(), assumed.malformedLimit());
        learnPositions(scan.report(), assumed.followUps());

        requireSameKeys(assumed);
        if (!builds.skimsSufficed(assumed, studies, scan.report())) {
            needsAllIds = true;
            throw new ReadAgainException("a study's genome build cannot be told without all of its ids");
        }
        BuildCheck.Result judged = builds.judge(design, studies, context.side().chain(), scan.report());
        routes = judged.routes();
        updateDesign();
        requireSameKeys(assumed);
        List<Route> own = design.followUps().stream()
                .map(study -> ScanPlan.routeOf(design, study))
                .toList();
        for (int study = 0; study < own.size(); study++) {
            if (!scan.plan().routes().get(study).contains(own.get(study))) {
                String name = design.followUps().get(study);
                throw new ReadAgainException("the genome build of " + Words.printable(name) + " has it matched by "
                        + design.matching().wayOf(name));
            }
        }
        return new ScannedStudies(
                studies,
                design,
                selection,
                clumps,
                ld,
                scan.plan(),
                primaryScan,
                scan.report(),
                builds.builds(design, studies, context.side().chain()),
                judged.warnings(),
                scan.rowsBy(own),
                scan.followUpRowsBy(own));
    }

    /** The key decides which rows are usable, and the reference study gives the landmarks. */
    private void requireSameKeys(Design assumed) throws ReadAgainException {
        Matching before = assumed.matching();
        Matching now = design.matching();
        for (String study : studies.names()) {
            if (before.keyOf(study) != now.keyOf(study)) {
                throw new ReadAgainException(newKeyOf(study));
            }
        }
        if (before.key() != now.key()) {
            throw new ReadAgainException("the variants must be matched by " + Words.label(now.key()));
        }
        if (!before.reference().equals(now.reference())
                || before.hasPositions(now.reference()) != now.hasPositions(now.reference())) {
            throw new ReadAgainException("the first rows of " + Words.printable(before.reference())
                    + " did not show whether it has positions");
        }
    }

    private String newKeyOf(String study) {
        return "the rows of " + Words.printable(study) + " must be matched by "
                + Words.label(design.matching().keyOf(study));
    }

    /** Learns the names of a long table's studies, and which of the scanned ones have positions. */
    private void learnPositions(ScanReport scan, List<String> scanned) {
        studies = studies.withNames(scan);
        for (String name : scanned) {
            RowCounts counts = scan.of(name).counts();
            Description description = studies.study(name).description();
            double least = !(description.has(Role.POS) && description.has(Role.CHROM))
                    ? LEAST_POSITIONAL_IDS
                    : description.hasIds() ? LEAST_FILLED_POSITIONS : 0;
            boolean found = counts.withPosition() > 0 && counts.withPosition() >= least * counts.wellFormed();
            hasPositions.put(name, counts.wellFormed() == 0 ? description.hasPositions() : found);
        }
        updateDesign();
    }

    private void updateDesign() {
        Predicate<Study> positioned = study ->
                hasPositions.getOrDefault(study.name(), study.description().hasPositions());
        boolean proved = hasPositions.keySet().containsAll(studies.names());
        // The stated builds suggest routes only among studies that have positions, so those are settled first.
        design = design.knowing(studies, positioned, Map.of(), proved);
        design = design.knowing(
                studies,
                positioned,
                routes != null
                        ? routes
                        : new RouteChoice(design, studies, context.side().chain()).stated(),
                proved);
    }
}
