package org.replispark.analysis.plan;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.analysis.Palindromic;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudySet;
import org.replispark.stats.Direction;
import org.replispark.stats.multiple.Procedure;
import org.replispark.stats.tails.Normal;
import org.replispark.storage.InputFile;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.qc.MalformedLimit;
import org.replispark.sumstats.read.Needs;
import org.replispark.sumstats.read.RowFilter;

/**
 * The choices checked against the studies, with every default resolved. It is made again as scans show more: for a long table it has no follow-ups at first.
 */
public final class Design implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double DEFAULT_Q = 0.2;
    private static final double MARGIN = 0.01;
    private static final int MOST_SETTINGS = 200;

    private final Choices choices;
    private final @Nullable String primary;
    private final List<String> followUps;
    private final Matching matching;
    private final @Nullable InputFile chain;
    private final Procedure procedure;
    private final List<Double> qs;
    private final List<Integer> gammas;

    private Design(
            Choices choices,
            StudySet studies,
            @Nullable InputFile chain,
            Function<@Nullable String, Matching> matchingFor) {
        this.chain = chain;
        this.choices = choices;
        procedure = Procedure.of(choices.test, choices.adjustment);
        primary = primaryOf(choices, studies);
        followUps = studies.knowsNames()
                ? studies.names().stream().filter(name -> !name.equals(primary)).toList()
                : List.of();
        matching = matchingFor.apply(primary);
        qs = primary == null ? List.of(Double.NaN) : choices.q.isEmpty() ? List.of(DEFAULT_Q) : choices.q;
        gammas = choices.gamma.isEmpty() ? List.of(followUps.size() == 1 ? 1 : 2) : choices.gamma;
    }

    /** Checks all that can be checked without a scan. */
    public static Design of(Choices choices, StudySet studies) throws IOException {
        InputFile chain = choices.chain == null ? null : InputFile.at(studies.storage(), choices.chain, "chain file");
        return checked(
                choices.copy(),
                studies,
                chain,
                primary -> Matching.of(
                        choices.match,
                        primary,
                        studies,
                        study -> study.description().hasPositions(),
                        Map.of(),
                        false));
    }

    private static Design checked(
            Choices choices,
            StudySet studies,
            @Nullable InputFile chain,
            Function<@Nullable String, Matching> matchingFor) {
        Design design = new Design(choices, studies, chain, matchingFor);
        design.checkOptions();
        if (studies.knowsNames()) {
            design.checkFollowUps();
        }
        return design;
    }

    /**
     * The same choices, with what scans have shown of the studies, such as the names of a long table's.
     *
     * @param proved whether every study has been scanned
     */
    public Design knowing(StudySet studies, Predicate<Study> hasPositions, Map<String, Route> routes, boolean proved) {
        return checked(
                choices,
                studies,
                chain,
                named -> Matching.of(choices.match, named, studies, hasPositions, routes, proved));
    }

    private static @Nullable String primaryOf(Choices choices, StudySet studies) {
        String named = choices.primary;
        if (named != null && studies.knowsNames() && !studies.names().contains(named)) {
            throw new InputException("--primary is " + Words.quote(named)
                    + ", but there is no such study. The studies are: " + Words.list(studies.names()) + ".");
        }
        if (named != null || choices.noPrimary) {
            return named;
        }
        if (!studies.isOrdered()) {
            throw new InputException("The studies of a long table or a lake have no order, so none is first. Choose one"
                    + " with --primary NAME, or give --no-primary."
                    + (studies.knowsNames() ? " The studies are: " + Words.list(studies.names()) + "." : ""));
        }
        return studies.names().get(0);
    }

    private void checkOptions() {
        if (primary == null && (!choices.q.isEmpty() || choices.primaryTests > 0)) {
            throw new InputException(
                    "--no-primary tests every variant, so --q and --primary-tests have nothing to act on."
                            + " Leave them out, or choose a primary study.");
        }
        if (primary != null && choices.tests > 0) {
            throw new InputException(
                    "--tests is for --no-primary. For a primary study that holds only its top hits, give --primary-tests.");
        }
        if (choices.tests > 0 && procedure.isAdaptive()) {
            throw new InputException(
                    "--adjust " + Words.label(procedure.adjustment())
                            + " learns from all the variants that were tested, so --tests cannot stand in for them. Use bh, by or holm.");
        }
        if (isTwoSided() && procedure.isAdaptive()) {
            throw new InputException(
                    "--adjust " + Words.label(procedure.adjustment()) + " needs a direction fixed in advance,"
                            + " which --no-primary does not give. Use bh, by or holm, or set --direction positive or negative.");
        }
        if (!procedure.allowsGamma(gammas.get(0))) {
            throw new InputException(
                    "--adjust adafilter needs a --gamma of 2 or more, and so two or more follow-up studies."
                            + " Leave out gamma 1, or choose another adjustment.");
        }
        if ((long) qs.size() * gammas.size() > MOST_SETTINGS) {
            throw new InputException("--q and --gamma make " + qs.size() * gammas.size()
                    + " combinations, and the limit" + " is " + MOST_SETTINGS + ". Split them over several runs.");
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
        return matching.key();
    }

    /** What the user asked for. */
    public Match askedMatch() {
        return choices.match;
    }

    public Matching matching() {
        return matching;
    }

    public @Nullable InputFile chain() {
        return chain;
    }

    /** The files that are read besides the studies. */
    public List<InputFile> otherInputs() {
        return Stream.ofNullable(chain).toList();
    }

    public Procedure procedure() {
        return procedure;
    }

    public Direction direction() {
        return choices.direction;
    }

    public Palindromic palindromic() {
        return choices.palindromic;
    }

    public double minMaf() {
        return choices.minMaf;
    }

    public double minInfo() {
        return choices.minInfo;
    }

    /** The number of variants that the user says the primary tested, or 0. */
    public long primaryTests() {
        return choices.primaryTests;
    }

    /** Without a primary, the number of variants that the user says were tested; else 0. */
    public long tests() {
        return choices.tests;
    }

    /** Every procedure that could have been chosen for a setting. */
    public List<Procedure> validProcedures(Setting setting) {
        return Procedure.allValid(setting.gamma(), isTwoSided() || choices.tests > 0);
    }

    public MalformedLimit malformedLimit() {
        return choices.malformedLimit;
    }

    public double alpha() {
        return choices.alpha;
    }

    public List<Double> lambdas() {
        return choices.lambda;
    }

    public long repetitions() {
        return choices.repetitions;
    }

    public long seed() {
        return choices.seed;
    }

    public long locusDistance() {
        return choices.locusDistance;
    }

    /** The values of q, ascending; one NaN without a primary study. */
    public List<Double> qs() {
        return qs;
    }

    public List<Integer> gammas() {
        return gammas;
    }

    /** Every combination of q and γ, in the order of the results. */
    public List<Setting> settings() {
        List<Setting> settings = new ArrayList<>();
        for (int tier = 0; tier < qs.size(); tier++) {
            for (int gamma : gammas) {
                settings.add(new Setting(tier, qs.get(tier), gamma));
            }
        }
        return settings;
    }

    /** Whether both directions are tested, for want of a primary study to give one. Then there is no π0. */
    public boolean isTwoSided() {
        return primary == null && choices.direction == Direction.PRIMARY;
    }

    /** A number that sorts the primary study's rows as their p-values do, most significant first, and costs no tail. */
    public double pOrder(double z) {
        return -sign(z) * z + 0.0;
    }

    /** The logarithm of the primary study's p-value at an order. */
    public double logPOfOrder(double pOrder) {
        return Math.min(0, Math.log(tails()) + Normal.logUpperTail(-pOrder));
    }

    /** An order above which p exceeds the largest q, so that no tier can select it. */
    public double largestSelectableOrder() {
        return MARGIN - Normal.upperQuantile(qs.get(qs.size() - 1) / tails());
    }

    private int tails() {
        return choices.direction == Direction.PRIMARY ? 2 : 1;
    }

    /** The tested direction d, +1 or −1. */
    public int sign(double primaryZ) {
        return choices.direction == Direction.NEGATIVE || (choices.direction == Direction.PRIMARY && primaryZ < 0)
                ? -1
                : 1;
    }

    /** How a study's rows are filtered and keyed. */
    public RowFilter filterOf(String study) {
        return new RowFilter(matching.keyOf(study), choices.minMaf, choices.minInfo, kept());
    }

    /** The measures that the results give for each follow-up study, with the Z-score first. */
    public List<Measure> reportedMeasures() {
        return List.of(Measure.Z);
    }

    /** What alignment needs of every row. */
    public Needs kept() {
        return new Needs(true, Set.copyOf(reportedMeasures()))
                .and(Measure.EFFECT_IS_ALT, true)
                .and(Measure.EAF, choices.palindromic == Palindromic.FREQUENCY);
    }

    /** Every choice as resolved, under the name of its option. */
    public Map<String, @Nullable Object> resolvedOptions() {
        Map<String, @Nullable Object> options = new LinkedHashMap<>();
        options.put("primary", primary);
        options.put("no-primary", primary == null);
        options.put("primary-tests", choices.primaryTests > 0 ? choices.primaryTests : null);
        options.put("q", primary == null ? null : qs);
        options.put("gamma", gammas);
        options.put("lambda", choices.lambda);
        options.put("direction", Words.label(choices.direction));
        options.put("test", Words.label(procedure.test()));
        options.put("adjust", Words.label(procedure.adjustment()));
        options.put("alpha", choices.alpha);
        options.put("repetitions", choices.repetitions);
        options.put("seed", choices.seed);
        // Only a key that served every study as it stands repeats the run.
        boolean uniform =
                followUps.stream().allMatch(study -> matching.wayOf(study).equals(Words.label(match())));
        options.put("match", Words.label(uniform ? match() : choices.match));
        options.put("palindromic", Words.label(choices.palindromic));
        options.put("min-maf", choices.minMaf);
        options.put("min-info", choices.minInfo);
        options.put("max-malformed-share", choices.malformedLimit.share());
        options.put("max-malformed-rows", choices.malformedLimit.rows());
        options.put("locus-distance", choices.locusDistance);
        options.put("chain", chain == null ? null : chain.display());
        options.put("tests", choices.tests > 0 ? choices.tests : null);
        return options;
    }
}
