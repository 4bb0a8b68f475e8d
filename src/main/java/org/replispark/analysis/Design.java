package org.replispark.analysis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.source.Study;
import org.replispark.source.StudySet;
import org.replispark.stats.Direction;
import org.replispark.stats.Normal;
import org.replispark.stats.Procedure;
import org.replispark.sumstats.Description;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.RowFilter;

/**
 * Settings checked against the studies, with every default resolved. For a long table it is made twice: before the
 * studies' names are known, when it has no follow-ups yet, and after.
 */
public final class Design implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double DEFAULT_Q = 0.2;
    private static final double MARGIN = 0.01;
    private static final int MOST_CRITERIA = 200;

    final Settings settings;
    private final @Nullable String primary;
    private final List<String> followUps;
    private final Match match;
    private final Procedure procedure;
    private final List<Double> levels;
    private final List<Integer> gammas;

    private Design(Settings settings, StudySet studies) {
        this.settings = settings;
        procedure = Procedure.of(settings.test, settings.adjustment);
        primary = primaryOf(settings, studies);
        followUps = studies.knowsNames()
                ? studies.names().stream().filter(name -> !name.equals(primary)).toList()
                : List.of();
        match = matchOf(settings.match, studies.studies());
        levels = primary == null ? List.of(Double.NaN) : settings.q.isEmpty() ? List.of(DEFAULT_Q) : settings.q;
        gammas = settings.gamma.isEmpty() ? List.of(followUps.size() == 1 ? 1 : 2) : settings.gamma;
    }

    /** Checks all that can be checked without a scan. */
    public static Design of(Settings settings, StudySet studies) {
        Design design = new Design(settings, studies);
        design.checkOptions();
        if (studies.knowsNames()) {
            design.checkFollowUps();
        }
        return design;
    }

    private static @Nullable String primaryOf(Settings settings, StudySet studies) {
        String named = settings.primary;
        if (named != null && studies.knowsNames() && !studies.names().contains(named)) {
            throw new InputException("--primary is " + Words.quote(named)
                    + ", but there is no such study. The studies are: " + Words.list(studies.names()) + ".");
        }
        if (named != null || settings.noPrimary) {
            return named;
        }
        if (!studies.isOrdered()) {
            throw new InputException("The studies of a long table or a lake have no order, so none is first. Choose one"
                    + " with --primary NAME, or give --no-primary."
                    + (studies.knowsNames() ? " The studies are: " + Words.list(studies.names()) + "." : ""));
        }
        return studies.names().get(0);
    }

    private static Match matchOf(Match asked, List<Study> studies) {
        String noPositions = lacking(studies, Description::hasPositions);
        String noIds = lacking(studies, Description::hasIds);
        Match match = asked != Match.AUTO ? asked : noPositions.isEmpty() ? Match.POSITION : Match.ID;
        if (match == Match.POSITION ? !noPositions.isEmpty() : !noIds.isEmpty()) {
            String positions = "no positions in " + noPositions;
            String ids = "no ids in " + noIds;
            throw new InputException("Variants cannot be matched: there are "
                    + (asked == Match.AUTO ? positions + ", and " + ids : asked == Match.ID ? ids : positions)
                    + ". Name the missing columns with --column or in the study sheet"
                    + (asked == Match.AUTO ? "." : ", or leave --match out."));
        }
        List<Study> withBuild =
                studies.stream().filter(study -> study.build() != null).toList();
        if (match == Match.POSITION
                && withBuild.stream().map(Study::build).distinct().count() > 1) {
            throw new InputException("The studies are on different genome builds ("
                    + Words.list(withBuild.stream()
                            .map(study -> study.name() + ": " + study.build())
                            .toList())
                    + "), so they cannot be matched by position. Use --match id, or lift them to one build.");
        }
        return match;
    }

    private static String lacking(List<Study> studies, Predicate<Description> has) {
        return Words.list(studies.stream()
                .filter(study -> !has.test(study.description()))
                .map(study -> study.name().isEmpty() ? "the table" : study.name())
                .toList());
    }

    private void checkOptions() {
        if (primary == null && (!settings.q.isEmpty() || settings.primaryTests > 0)) {
            throw new InputException(
                    "--no-primary tests every variant, so --q and --primary-tests have nothing to act on."
                            + " Leave them out, or choose a primary study.");
        }
        if (isTwoSided() && !procedure.allowsTwoSided()) {
            throw new InputException(
                    "--adjust " + Words.label(procedure.adjustment()) + " needs a direction fixed in advance,"
                            + " which --no-primary does not give. Use bh, by or holm, or set --direction positive or negative.");
        }
        if (!procedure.allowsGamma(gammas.get(0))) {
            throw new InputException(
                    "--adjust adafilter needs a --gamma of 2 or more, and so two or more follow-up studies."
                            + " Leave out gamma 1, or choose another adjustment.");
        }
        if ((long) levels.size() * gammas.size() > MOST_CRITERIA) {
            throw new InputException("--q and --gamma make " + levels.size() * gammas.size()
                    + " combinations, and the limit" + " is " + MOST_CRITERIA + ". Split them over several runs.");
        }
    }

    private void checkFollowUps() {
        if (followUps.isEmpty()) {
            throw new InputException("There is only one study, " + Words.quote(Objects.requireNonNull(primary))
                    + ". Replication needs a primary study and at least one more.");
        }
        int largest = gammas.get(gammas.size() - 1);
        if (largest > followUps.size()) {
            throw new InputException("--gamma is " + largest + ", but there "
                    + (followUps.size() == 1
                            ? "is only 1 follow-up study"
                            : "are only " + followUps.size() + " follow-up studies")
                    + (primary == null ? "" : " (the primary does not count)") + ". Choose a gamma from 1 to "
                    + followUps.size() + ".");
        }
    }

    public @Nullable String primary() {
        return primary;
    }

    public List<String> followUps() {
        return followUps;
    }

    /** By position or by id; never {@link Match#AUTO}. */
    public Match match() {
        return match;
    }

    public Procedure procedure() {
        return procedure;
    }

    public Direction direction() {
        return settings.direction;
    }

    public Palindromic palindromic() {
        return settings.palindromic;
    }

    public double minMaf() {
        return settings.minMaf;
    }

    public double minInfo() {
        return settings.minInfo;
    }

    public double alpha() {
        return settings.alpha;
    }

    public List<Double> lambdas() {
        return settings.lambda;
    }

    public long repetitions() {
        return settings.repetitions;
    }

    public long seed() {
        return settings.seed;
    }

    public long locusDistance() {
        return settings.locusDistance;
    }

    /** The values of q, ascending; one NaN without a primary study. */
    public List<Double> levels() {
        return levels;
    }

    public List<Integer> gammas() {
        return gammas;
    }

    /** Every combination of q and γ, in the order of the results. */
    public List<Criterion> criteria() {
        List<Criterion> criteria = new ArrayList<>();
        for (int level = 0; level < levels.size(); level++) {
            for (int gamma : gammas) {
                criteria.add(new Criterion(level, levels.get(level), gamma));
            }
        }
        return criteria;
    }

    /** Whether both directions are tested, for want of a primary study to give one. Then there is no π0. */
    public boolean isTwoSided() {
        return primary == null && settings.direction == Direction.PRIMARY;
    }

    /** Orders the primary study's rows as their p-values do: most significant first. */
    double score(double z) {
        return -sign(z) * z + 0.0;
    }

    /** The logarithm of the primary study's p-value at a score. */
    double logPOfScore(double score) {
        return Math.min(0, Math.log(tails()) + Normal.logUpperTail(-score));
    }

    /** A score above which p exceeds the largest q, so that no level can select it. */
    double largestSelectableScore() {
        return MARGIN - Normal.upperQuantile(levels.get(levels.size() - 1) / tails());
    }

    private int tails() {
        return settings.direction == Direction.PRIMARY ? 2 : 1;
    }

    /** The tested direction d, +1 or −1. */
    int sign(double primaryZ) {
        return settings.direction == Direction.NEGATIVE || (settings.direction == Direction.PRIMARY && primaryZ < 0)
                ? -1
                : 1;
    }

    RowFilter primaryFilter() {
        return filter(true);
    }

    RowFilter followUpFilter() {
        return filter(primary == null);
    }

    /** The filter for a scan; {@code namesVariants} if its rows give the results their ids. */
    private RowFilter filter(boolean namesVariants) {
        Set<Role> wanted = EnumSet.noneOf(Role.class);
        if (namesVariants) {
            wanted.add(Role.ID);
        }
        if (settings.palindromic == Palindromic.FREQUENCY) {
            wanted.add(Role.EAF);
        }
        return new RowFilter(match, settings.minMaf, settings.minInfo, wanted);
    }

    /** Every setting as resolved, under the name of its option. */
    public Map<String, @Nullable Object> resolvedOptions() {
        Map<String, @Nullable Object> options = new LinkedHashMap<>();
        options.put("primary", primary);
        options.put("no-primary", primary == null);
        options.put("primary-tests", settings.primaryTests > 0 ? settings.primaryTests : null);
        options.put("q", primary == null ? null : levels);
        options.put("gamma", gammas);
        options.put("lambda", settings.lambda);
        options.put("direction", Words.label(settings.direction));
        options.put("test", Words.label(procedure.test()));
        options.put("adjust", Words.label(procedure.adjustment()));
        options.put("alpha", settings.alpha);
        options.put("repetitions", settings.repetitions);
        options.put("seed", settings.seed);
        options.put("match", Words.label(match));
        options.put("palindromic", Words.label(settings.palindromic));
        options.put("min-maf", settings.minMaf);
        options.put("min-info", settings.minInfo);
        options.put("max-malformed-share", settings.malformedLimit.share());
        options.put("max-malformed-rows", settings.malformedLimit.rows());
        options.put("locus-distance", settings.locusDistance);
        return options;
    }
}
