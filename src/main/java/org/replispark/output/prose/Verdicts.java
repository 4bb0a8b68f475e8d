package org.replispark.output.prose;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.known.KnownPositions;
import org.replispark.analysis.loci.Caution;
import org.replispark.analysis.loci.CohortRecord;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.analysis.loci.PooledVerdict;
import org.replispark.analysis.loci.PooledVerdict.Call;
import org.replispark.analysis.loci.Reason;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.stats.Direction;
import org.replispark.sumstats.Measure;

/**
 * The sentences that follow a setting's headline. Every count in them is one of rows of leads.tsv.
 *
 * @param atMost how the medium writes "less than or equal to"
 */
public record Verdicts(Analysis analysis, Finding finding, LocusFinding loci, String atMost) {
    /** From the strongest evidence for an effect to the strongest against it, and then the loci without evidence. */
    public static final List<Reason> REASONS = List.of(
            Reason.POOLED_ONLY,
            Reason.INCONCLUSIVE,
            Reason.SMALLER_EFFECT,
            Reason.OPPOSITE_EFFECT,
            Reason.TOO_FEW_STUDIES,
            Reason.ABSENT);

    private static final int MOST_NAMED = 3;

    /** Empty for a setting without loci. */
    public static Optional<Verdicts> of(Analysis analysis, Finding finding, String atMost) {
        return finding.loci()
                .filter(loci -> !loci.loci().isEmpty())
                .map(loci -> new Verdicts(analysis, finding, loci, atMost));
    }

    /** The conventional claim, of the follow-up studies pooled. */
    public Optional<String> pooled() {
        Design design = analysis.design();
        long found = loci.found();
        if (found == 0 || design.isTwoSided()) {
            return Optional.empty();
        }
        long passed = loci.reaching(Call.BONFERRONI);
        String alpha = Words.decimal(design.alpha());
        boolean isOne = design.followUps().size() == 1;
        String claim = Words.count(passed) + " of "
                + (found < loci.loci().size() ? "the " + units(found) + " that were found" : units(found))
                + (passed == 1 || found == 1 ? " passes" : " pass") + " the usual test "
                + (isOne ? "there" : "with the studies pooled")
                + " (one-sided p " + atMost + " " + alpha + (found == 1 ? "" : "/" + Words.count(found)) + ")";
        return Optional.of(claim
                + (passed == found || found == 1
                        ? "."
                        : "; " + have(loci.reaching(Call.NOMINAL)) + " p " + atMost + " " + alpha + ", and "
                                + Words.count(loci.reaching(Call.SAME_DIRECTION))
                                + (design.direction() == Direction.PRIMARY
                                        ? " the primary's direction."
                                        : " the tested direction.")));
    }

    /** What became of the loci that do not replicate. The sentences on the inconclusive ones must follow that which counts them. */
    public Stream<String> others() {
        return Stream.of(reasons(), sizeNeeded(), uncompared(), untested()).flatMap(Optional::stream);
    }

    /** Why the tested loci that do not replicate in γ studies fail. */
    private Optional<String> reasons() {
        int gamma = finding.setting().gamma();
        String where = gamma == 1
                ? ""
                : (gamma < analysis.design().followUps().size() ? " in at least " : " in ") + Words.count(gamma)
                        + " studies";
        long failed = loci.tested() - loci.replicated();
        return dividedByReason(failed, (failed == 1 ? "does" : "do") + " not replicate" + where, /* untested= */ false);
    }

    /** Why some loci could not be tested. That is no failure to replicate, and is counted apart. */
    private Optional<String> untested() {
        return dividedByReason(loci.loci().size() - loci.tested(), "could not be tested", /* untested= */ true);
    }

    private Optional<String> dividedByReason(long count, String fate, boolean untested) {
        List<Reason> given = REASONS.stream()
                .filter(reason -> reason.isUntested() == untested
                        && !loci.failingFor(reason).isEmpty())
                .toList();
        if (given.isEmpty()) {
            return Optional.empty();
        }
        if (loci.failingFor(given.get(0)).size() == count) {
            return Optional.of("The " + (count == 1 ? "one" : Words.count(count)) + " that " + fate + " "
                    + predicate(given.get(0)) + ".");
        }
        List<String> parts = given.stream()
                .map(reason -> Words.count(loci.failingFor(reason).size()) + " " + predicate(reason))
                .toList();
        return Optional.of("Of the " + Words.count(count) + " that " + fate + ", " + Words.and(parts) + ".");
    }

    /** The studies that count among the headline's, though they have none of the leads. */
    public Optional<String> withoutLeads() {
        List<String> names = loci.cohorts().stream()
                .filter(cohort -> cohort.found() == 0)
                .map(cohort -> Words.clip(Answers.name(cohort.study())))
                .toList();
        return names.isEmpty() || loci.found() == 0 || loci.loci().size() == 1
                ? Optional.empty()
                : Optional.of("None of the leads was found in " + Words.and(names, MOST_NAMED + 1) + ".");
    }

    /** What is said of the loci that fail for a reason, such as "are inconclusive". */
    private String predicate(Reason reason) {
        List<Locus> failing = loci.failingFor(reason);
        boolean isOne = failing.size() == 1;
        String are = isOne ? "is" : "are";
        String have = isOne ? "has" : "have";
        return switch (reason) {
            case POOLED_ONLY -> (isOne ? "passes" : "pass") + " only the pooled test";
            case INCONCLUSIVE ->
                are + " inconclusive" + ofThem(failing, Call.NOMINAL, "is", "are", "nominally significant");
            case SMALLER_EFFECT -> have + " a smaller effect than in the primary (or none)";
            case OPPOSITE_EFFECT -> have + " a significant opposite effect";
            case TOO_FEW_STUDIES ->
                are + " in too few studies" + ofThem(failing, Call.BONFERRONI, "passes", "pass", "the pooled test");
            case ABSENT -> are + " in no " + (analysis.design().primary() == null ? "" : "follow-up ") + "study";
        };
    }

    /** For example " (3 of them pass the pooled test)"; empty if none reaches the call. */
    private static String ofThem(List<Locus> some, Call call, String singular, String plural, String rest) {
        long count = some.stream().filter(locus -> locus.pooled().reaches(call)).count();
        if (count == 0) {
            return "";
        }
        return " ("
                + (some.size() == 1 ? "it " + singular : Words.count(count, "of them " + singular, "of them " + plural))
                + " " + rest + ")";
    }

    /** That some loci are inconclusive only because nothing could have shown them to be smaller. */
    private Optional<String> uncompared() {
        long count = loci.failingFor(Reason.INCONCLUSIVE).stream()
                .filter(locus -> Double.isNaN(locus.pooled().pSmaller()))
                .count();
        return count == 0
                ? Optional.empty()
                : Optional.of(
                        "For " + Words.count(count, "inconclusive one", "inconclusive ones")
                                + ", effects are missing or in different units, so neither a lack of power nor a smaller effect can be told.");
    }

    /** How much larger a follow-up would settle the inconclusive loci. */
    private Optional<String> sizeNeeded() {
        List<Locus> inconclusive = loci.failingFor(Reason.INCONCLUSIVE);
        double[] factors = inconclusive.stream()
                .mapToDouble(locus -> locus.pooled().sizeNeeded())
                .filter(factor -> factor > 1)
                .sorted()
                .toArray();
        if (factors.length == 0) {
            return Optional.empty();
        }
        String which = inconclusive.size() == 1
                ? "The inconclusive one lacks"
                : factors.length == inconclusive.size()
                        ? "The inconclusive ones lack"
                        : Words.count(
                                factors.length, "of the inconclusive ones lacks", "of the inconclusive ones lack");
        String least = times(factors[0]);
        String most = times(factors[factors.length - 1]);
        return Optional.of(which + " power: to reach " + Math.round(100 * PooledVerdict.WANTED_POWER)
                + (analysis.design().followUps().size() == 1 ? "%" : "% in the pooled test")
                + ", the follow-up would have to be "
                + (least.equals(most) ? least : least + " to " + most) + " times as large"
                + (factors.length > 2 ? " (median " + times(new Median().evaluate(factors)) + ")." : "."));
    }

    /** Rounded up, so that a follow-up which is too small never reads as "1 times as large". */
    private static String times(double factor) {
        double rounded = new BigDecimal(Math.min(factor, 1e15))
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue();
        return rounded < 10 ? Words.fixed(rounded, 1) : Words.count((long) rounded);
    }

    /** How many loci are known and new, if {@code --known} was given. */
    public Optional<String> known() {
        long known = loci.count(locus -> locus.known() != null);
        long fresh = loci.loci().size() - known;
        return analysis.known()
                .map(reported -> reported.placed() == 0
                        ? "No reported variant could be placed, so known loci cannot be told from new ones."
                        : units(fresh) + (fresh == 1 ? " is new" : " are new")
                                + replicating(fresh, locus -> locus.known() == null)
                                + "; " + are(known) + " known" + replicating(known, locus -> locus.known() != null)
                                + ". A known one "
                                + (analysis.hasPositions()
                                        ? "has its lead within " + Answers.kilobases(analysis.design()) + " kb of "
                                        : "is ")
                                + (reported.placed() == 1
                                        ? "the reported variant"
                                        : "one of " + Words.count(reported.placed()) + " reported variants")
                                + (analysis.design().ld().primary() == null
                                        ? ""
                                        : ", unless the panel shows them to be independent")
                                + (analysis.design().hasPhenotypes() ? ", whatever the phenotype" : "")
                                + (reported.unplaced() == 0
                                        ? "."
                                        : "; " + Words.count(reported.unplaced()) + " more could not be placed.")
                                + newInKnownRegions(reported));
    }

    private String newInKnownRegions(KnownPositions reported) {
        long count = loci.count(locus -> locus.known() == null && reported.isNear(locus.leadSite()));
        return count == 0
                ? ""
                : " " + Words.count(count, "of the new ones is a new signal", "of the new ones are new signals")
                        + " near a reported variant.";
    }

    private String replicating(long all, Predicate<Locus> which) {
        return all == 0
                ? ""
                : " (" + Words.count(loci.count(which.and(Locus::isReplicated)), "replicates", "replicate") + ")";
    }

    /** How many loci a careful reader would doubt, and why. */
    public Optional<String> cautions() {
        long marked = loci.count(locus -> !locus.cautions().isEmpty());
        List<String> parts = Arrays.stream(Caution.values())
                .filter(caution -> loci.count(locus -> locus.cautions().contains(caution)) > 0)
                .map(caution -> Words.count(loci.count(locus -> locus.cautions().contains(caution))) + " marked \""
                        + Labels.of(caution).text() + "\"")
                .toList();
        return marked == 0
                ? Optional.empty()
                : Optional.of(units(marked) + (marked == 1 ? " calls" : " call") + " for caution"
                        + replicating(marked, locus -> !locus.cautions().isEmpty()) + ": " + Words.and(parts) + ".");
    }

    /** A lead's own ratio in a cohort. */
    private record Departure(String cohort, double ratio) {}

    /** The leads whose effects depart from their cohorts' ratios, those that do so in most cohorts first. */
    public Optional<String> departing() {
        Map<String, SortedMap<Integer, Departure>> cohortsByLead = new LinkedHashMap<>();
        int longest = loci.cohorts().stream()
                .mapToInt(cohort -> cohort.departing().size())
                .max()
                .orElse(0);
        for (int rank = 0; rank < longest; rank++) {
            for (CohortRecord cohort : loci.cohorts()) {
                if (rank < cohort.departing().size()) {
                    Locus.Described lead = cohort.departing().get(rank);
                    int study = analysis.design().followUps().indexOf(cohort.study());
                    cohortsByLead
                            .computeIfAbsent(lead.name(), absent -> new TreeMap<>())
                            .put(
                                    study,
                                    new Departure(
                                            Words.clip(Answers.name(cohort.study()))
                                                    + LdSentences.proxyMark(lead, study),
                                            lead.corrected().inFollowUps(Measure.BETA)[study] / lead.correctedBeta()));
                }
            }
        }
        List<String> named = cohortsByLead.entrySet().stream()
                .sorted(Comparator.comparingInt(lead -> -lead.getValue().size()))
                .map(lead -> Words.clip(lead.getKey()) + ", whose own is "
                        + Words.and(
                                lead.getValue().values().stream()
                                        .map(own -> Words.fixed(own.ratio(), 2) + " in " + own.cohort())
                                        .toList(),
                                MOST_NAMED + 1))
                .toList();
        return named.isEmpty()
                ? Optional.empty()
                : Optional.of(Words.count(named.size(), "lead departs", "leads depart")
                        + " from a cohort's effect ratio: "
                        + String.join("; ", named.subList(0, Math.min(MOST_NAMED, named.size())))
                        + (named.size() > MOST_NAMED
                                ? "; and " + Words.count(named.size() - MOST_NAMED) + " more."
                                : "."));
    }

    String units(long count) {
        return Answers.units(count, finding, analysis);
    }

    private static String are(long count) {
        return Words.count(count, "is", "are");
    }

    private static String have(long count) {
        return Words.count(count, "has", "have");
    }
}
