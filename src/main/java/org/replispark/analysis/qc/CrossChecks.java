package org.replispark.analysis.qc;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.Palindromic;
import org.replispark.analysis.align.Strengths;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Matching;
import org.replispark.analysis.design.Scales;
import org.replispark.analysis.match.MatchCounts;
import org.replispark.analysis.match.MatchCounts.Event;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.qc.StudyChecks;

/** Judges the studies against each other and against the settings. docs/checks.md has the main thresholds. */
public final class CrossChecks {
    private static final int FEWEST_VARIANTS = 20;
    private static final double FEWEST_MATCHED = 0.25;
    private static final double MOST_CONFLICTS = 0.1;
    private static final double LEAST_AGREEMENT = 1.0 / 3;
    private static final double STANDARD_ERRORS = 3.5;
    private static final int FEWEST_FLIPPED = 5;
    private static final double MOST_FLIPPED = 0.05;
    private static final int FEWEST_PRESELECTED = 10;
    private static final double FEWEST_WEAK = 0.2;
    private static final int FEWEST_INDELS = 10;
    private static final double MOST_KEYLESS = 0.02;

    private final Design design;
    private final List<StudyAccount> studies;
    private final List<Warning> warnings = new ArrayList<>();

    private CrossChecks(Design design, List<StudyAccount> studies) {
        this.design = design;
        this.studies = studies;
    }

    public static List<Warning> of(Design design, List<StudyAccount> studies, Strengths strengths, boolean oneTable) {
        CrossChecks checks = new CrossChecks(design, studies);
        checks.checkColumns(oneTable);
        checks.checkScales();
        studies.stream().filter(study -> !study.isPrimary()).forEach(checks::checkMatches);
        studies.forEach(checks::checkKeys);
        checks.checkPreselection(strengths);
        return checks.warnings;
    }

    private void checkPreselection(Strengths strengths) {
        if (design.tests() == 0
                && strengths.variants() >= FEWEST_PRESELECTED
                && strengths.weakFraction() < FEWEST_WEAK) {
            warnings.add(
                    0,
                    new Warning(
                            "preselected",
                            (strengths.weakFraction() == 0 ? "None" : "Only " + Words.percent(strengths.weakFraction()))
                                    + " of the "
                                    + Words.count(strengths.variants())
                                    + " variants look null, so they seem to have been chosen for their results.",
                            "If these same studies chose them, chance hits will be declared replicated: give the number of variants that were tested with --tests N. If other studies did, all is well."));
        }
    }

    private void checkColumns(boolean oneTable) {
        Map<String, Description> descriptions = new LinkedHashMap<>();
        studies.forEach(study -> descriptions.put(name(study), study.description()));
        // Within one table without alleles, signs can only be meant as aligned.
        if (!oneTable) {
            StudyChecks.ofLacking(
                            descriptions,
                            Description::hasAlleles,
                            new Warning(
                                    "no_alleles",
                                    "there are no alleles, so the signs are taken as already aligned.",
                                    "If they may not be, name the allele columns with --column or in the study sheet."))
                    .ifPresent(warnings::add);
        }
        warnings.addAll(StudyChecks.ofLackingColumns(
                descriptions,
                design.minMaf() > 0,
                design.palindromic() == Palindromic.FREQUENCY,
                design.minInfo() > 0));
    }

    private void checkScales() {
        List<String> linear = namesOn(Scales.Kind.LINEAR);
        List<String> logistic = namesOn(Scales.Kind.LOG_RATIO);
        if (!linear.isEmpty() && !logistic.isEmpty()) {
            warnings.add(
                    new Warning(
                            "mixed_scales",
                            "The betas of " + Words.list(linear) + " are from a linear model, and those of "
                                    + Words.list(logistic)
                                    + " are log odds or hazard ratios. Pooled effects, heterogeneity and slopes mix the two scales, and mean nothing.",
                            "The Z-scores and the tests of replication hold. To convert the effects, give each such study the scale linear in a study sheet, with its cases and controls."));
        }
    }

    private List<String> namesOn(Scales.Kind scale) {
        return studies.stream()
                .filter(study -> Scales.Kind.of(study.description()) == scale)
                .map(CrossChecks::name)
                .toList();
    }

    private void checkMatches(StudyAccount study) {
        MatchCounts counts = study.matches();
        boolean hasPrimary = design.primary() != null;
        long sought = hasPrimary ? counts.selected() - counts.of(Event.PALINDROMIC) : counts.of(Event.MATCHED);
        Optional<Warning> noShared = PhenotypeChecks.ofNoShared(
                study,
                studies.stream()
                        .filter(other -> hasPrimary ? other.isPrimary() : !Objects.equals(other.name(), study.name()))
                        .toList());
        if (noShared.isPresent()) {
            warnings.add(0, noShared.get());
        } else if (counts.of(Event.CONFLICT) >= FEWEST_VARIANTS
                && counts.of(Event.CONFLICT) > MOST_CONFLICTS * counts.selected()) {
            warn(
                    "conflicts",
                    study,
                    Words.count(counts.of(Event.CONFLICT)) + " variants stand in several rows with different"
                            + " Z-scores, and are taken as missing.",
                    "The file may hold several traits, tissues, models or studies. Keep one with --where, name the column of"
                            + " phenotypes with --column phenotype=NAME, or read it with --table and --study-column.");
        } else if (sought >= FEWEST_VARIANTS
                && counts.of(Event.SHARED) < FEWEST_MATCHED * sought
                && studies.size() > 1) {
            warn(
                    "few_matched",
                    study,
                    "only " + Words.count(counts.of(Event.SHARED)) + " of " + Words.count(sought)
                            + (hasPrimary ? " selected variants were matched." : " variants are in any other study."),
                    whyFewMatched(study));
        }
        long indels = counts.of(Event.INDEL_SOUGHT);
        if (hasPrimary
                && indels >= FEWEST_INDELS
                && counts.of(Event.INDEL_MATCHED) == 0
                && counts.of(Event.MATCHED) > FEWEST_MATCHED * (sought - indels)
                && sought > indels) {
            warn(
                    "no_indels",
                    study,
                    "none of the " + Words.count(indels) + " selected indels was matched, though SNVs were.",
                    "The study may have no indels, as after imputation to HRC; or it may spell or place them in a way that is not recognised.");
        }
        long flipped = counts.of(Event.STRAND_FLIPPED);
        if (design.palindromic() == Palindromic.TRUST
                && flipped >= FEWEST_FLIPPED
                && flipped > MOST_FLIPPED * counts.of(Event.MATCHED)) {
            warn(
                    "other_strand",
                    study,
                    Words.count(flipped) + " of " + Words.count(counts.of(Event.MATCHED))
                            + " matched variants are on the other strand. Its A/T and C/G variants cannot show that, so their signs may be wrong.",
                    "Use --palindromic frequency, or --palindromic drop.");
        }
        long clear = counts.of(Event.SIGN_AGREES) + counts.of(Event.SIGN_OPPOSES);
        long excess = counts.of(Event.SIGN_OPPOSES) - counts.of(Event.SIGN_AGREES);
        if (counts.signAgreement() < LEAST_AGREEMENT && excess > STANDARD_ERRORS * Math.sqrt((double) clear)) {
            warn(
                    "opposite_signs",
                    study,
                    Words.percent(1 - counts.signAgreement()) + " of " + Words.count(clear)
                            + " clear effects have the opposite sign to "
                            + (hasPrimary ? "the primary's." : "the first study's."),
                    "One of the two probably has the wrong effect allele, or the trait coded the other way round. Check with"
                            + " 'replispark inspect', and correct it with effect_allele in the study sheet.");
        }
    }

    private void checkKeys(StudyAccount study) {
        Matching matching = design.matching();
        String name = Objects.requireNonNull(study.name());
        long trusted = study.matches().of(Event.TRUSTED);
        if (!study.isPrimary() && trusted > 0 && matching.hasPositions(name) && matching.routeOf(name) == Route.ID) {
            warn(
                    "strand_across_builds",
                    study,
                    Words.count(trusted, "A/T or C/G variant is", "A/T and C/G variants are")
                            + " matched by id across two builds. In the few regions that one build has inverted, their signs are wrong.",
                    "Give --chain, or use --palindromic frequency.");
        }
        long keyless = study.counts().skipped(Skip.MISSING_KEY);
        if (matching.keyOf(name) == Match.POSITION
                && study.description().hasIds()
                && keyless > MOST_KEYLESS * study.counts().rows()) {
            warn(
                    "no_position",
                    study,
                    Words.count(keyless) + " of " + Words.count(study.counts().rows())
                            + " rows have no position, and are skipped.",
                    "If they have ids that the other studies share, use --match id.");
        }
    }

    private String whyFewMatched(StudyAccount study) {
        MatchCounts counts = study.matches();
        if (counts.of(Event.ALLELE_MISMATCH) > counts.of(Event.ABSENT)) {
            return "Most are there with other alleles: check which columns are read as alleles, and how they are coded.";
        }
        Optional<String> byNames = studies.stream()
                .filter(StudyAccount::isPrimary)
                .findFirst()
                .flatMap(primary -> PhenotypeChecks.whyFewMatched(study, primary));
        if (byNames.isPresent()) {
            return byNames.get();
        }
        if (design.hasPhenotypes() && !"id".equals(study.way())) {
            return "The study may lack those phenotypes or variants, or be on another genome build. If it was cut to its significant pairs, that invalidates the tests.";
        }
        return "id".equals(study.way())
                ? "The study may use other ids, or cover fewer variants."
                : "The study may be on another genome build ("
                        + (design.files().chain() == null ? "try --chain" : "state the builds in a sheet")
                        + "), or cover fewer variants.";
    }

    private void warn(String code, StudyAccount study, String problem, String advice) {
        warnings.add(new Warning(code, name(study) + ": " + problem, advice));
    }

    private static String name(StudyAccount study) {
        return Words.printable(Objects.requireNonNull(study.name()));
    }
}
