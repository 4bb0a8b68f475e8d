package org.replispark.output.prose;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.analysis.overlap.Overlap;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.stats.multiple.Share;

/** Sentences that the terminal summary and the report both say. */
public final class Answers {
    private static final double LEAST_SHARE_IN_WORDS = 0.01;

    /** Of fewer, an estimate such as "100%" would say far more than the data do. */
    public static final int FEWEST_FOR_A_SHARE = 10;

    private Answers() {}

    /** Why a setting has no estimate, if it has tested nothing. */
    public static Optional<String> whyEmpty(Finding finding, Analysis analysis) {
        Design design = analysis.design();
        if (finding.selected() == 0) {
            return Optional.of(
                    design.primary() == null
                            ? "No study has a usable variant" + (design.hasList() ? " of the list" : "")
                                    + ", so there is nothing to test."
                            : "No " + unit(design) + " of the primary study is selected "
                                    + selection(finding.setting(), design)
                                    + ", so there is nothing to test."
                                    + (finding.setting().q() < 1
                                            ? " A larger --q selects more."
                                            : design.selectPs().isEmpty() ? "" : " A larger --select-p selects more."));
        }
        if (finding.tested() == 0 && analysis.overlap().losses().stream().anyMatch(Overlap.Loss::isInside)) {
            return Optional.of("Without the studies that lie inside the primary, no selected " + unit(design)
                    + " is in " + studies(finding.setting().gamma(), design) + " or more, so none can be tested.");
        }
        if (finding.tested() == 0) {
            return Optional.of("No selected " + unit(design) + " was found in "
                    + studies(finding.setting().gamma(), design)
                    + " or more, so none can be tested. See in studies.tsv why they did not match"
                    + (finding.setting().gamma() > 1 ? ", or lower --gamma." : "."));
        }
        return Optional.empty();
    }

    /** For example "at p <= 5e-8", or "from the list". */
    public static String selection(Setting setting, Design design) {
        String threshold = !Double.isNaN(setting.q())
                ? (setting.q() == 1 ? "without a threshold" : "at q = " + Words.decimal(setting.q()))
                : Double.isNaN(setting.selectP()) ? "" : "at p <= " + Words.small(setting.selectP());
        return ((design.hasList() ? "from the list " : "") + threshold).strip();
    }

    /** For example "9 of 12 loci replicate"; of the variants, if there are no loci. */
    public static String headline(Finding finding, Analysis analysis) {
        long all = finding.loci().map(loci -> (long) loci.loci().size()).orElse(finding.selected());
        long replicated = finding.loci().map(LocusFinding::replicated).orElse(finding.replicated());
        return Words.count(replicated) + " of "
                + units(all, finding, analysis) + inRegions(finding, analysis)
                + (replicated == 1 || all == 1 ? " replicates" : " replicate");
    }

    /** For example "12 loci"; of the variants, if there are no loci. */
    public static String units(long count, Finding finding, Analysis analysis) {
        return finding.loci().isEmpty()
                ? variants(count, analysis.design())
                : Words.count(count) + " " + locusNoun(count, analysis);
    }

    /** What so many of a run's loci are called. Variants that stand alone for want of positions keep that name, since several may be one signal. */
    public static String locusNoun(long count, Analysis analysis) {
        return count == 1 ? singularOfLoci(analysis) : pluralOfLoci(analysis);
    }

    public static String pluralOfLoci(Analysis analysis) {
        String singular = singularOfLoci(analysis);
        return singular.equals("locus") ? "loci" : singular + "s";
    }

    private static String singularOfLoci(Analysis analysis) {
        return standAlone(analysis) ? unit(analysis.design()) : analysis.hasSignals() ? "signal" : "locus";
    }

    /** For example " in 9 regions"; empty unless the loci are signals, of which several may share one. */
    static String inRegions(Finding finding, Analysis analysis) {
        return finding.loci()
                .filter(loci -> analysis.hasSignals() && loci.loci().size() > 1)
                .map(loci -> " in " + Words.count(loci.regionsOf(locus -> true), "region", "regions"))
                .orElse("");
    }

    /** Whether each selected variant is a locus of its own, since none has a position. */
    public static boolean standAlone(Analysis analysis) {
        return !analysis.loci().isEmpty()
                && isClumpedByPosition(analysis.design())
                && !analysis.hasPositions()
                && !analysis.hasSignals();
    }

    private static boolean isClumpedByPosition(Design design) {
        return !design.hasList() && !design.hasOneLead();
    }

    /** What a reader must know if some of the leads have no positions. */
    public static Optional<String> withoutPositions(Analysis analysis) {
        String unit = unit(analysis.design());
        boolean some = isClumpedByPosition(analysis.design())
                && analysis.loci().stream()
                        .anyMatch(locus -> !(locus.signal() == null
                                        ? locus.leadSite()
                                        : locus.signal().place())
                                .hasPosition());
        return Optional.of((standAlone(analysis)
                                ? "The primary has no positions, so each selected " + unit + " stands alone as a locus."
                                : "Each selected " + unit + " that has no position"
                                        + (analysis.hasSignals() ? " and is not in the panel" : "")
                                        + " stands alone as a locus.")
                        + " Neighbours that carry one signal are then counted separately.")
                .filter(sentence -> some);
    }

    /** A claim is copied without the warnings, so it must carry the one that voids most of it. */
    public static Optional<String> doubtfulSigns(Analysis analysis) {
        return analysis.warnings().stream()
                        .map(Warning::code)
                        .anyMatch(Set.of("opposite_signs", "mixed_signs")::contains)
                ? Optional.of(
                        "The signs suggest that a study's effect alleles may be wrong, which would void every result here that depends on a direction.")
                : Optional.empty();
    }

    /** The share of what {@link #headline} counts, as a sentence, if it adds to that count. */
    public static Optional<String> share(Finding finding, Analysis analysis) {
        return finding.loci()
                .map(loci -> share(
                        loci.share(),
                        loci.replicated(),
                        loci.tested(),
                        units(loci.tested(), finding, analysis),
                        analysis))
                .orElseGet(() -> variantShare(finding, analysis));
    }

    /** The same for the single variants. */
    public static Optional<String> variantShare(Finding finding, Analysis analysis) {
        return share(
                new Share.Bounded(finding.share(), 0),
                finding.replicated(),
                finding.tested(),
                variants(finding.tested(), analysis.design()),
                analysis);
    }

    private static Optional<String> share(
            Share.Bounded share, long replicated, long tested, String units, Analysis analysis) {

        if (!addsTo(share.estimate(), replicated, tested, analysis.design())) {
            return Optional.empty();
        }
        long low = Math.round(100 * share.low());
        return Optional.of("About " + Math.round(100 * share.estimate())
                + "% of the " + units + " tested are estimated to replicate"
                + (low == 0 ? "" : ", at least " + low + "% with 95% confidence")
                + Sharing.doubt(analysis).map(doubt -> " (" + doubt + ").").orElse("."));
    }

    /** An estimate errs low. Below what the discoveries themselves vouch for, it would only contradict them. */
    public static boolean addsTo(double share, long replicated, long tested, Design design) {
        return tested >= FEWEST_FOR_A_SHARE
                && replicated < tested
                && share * tested >= Math.max(1, (1 - design.alpha()) * replicated)
                && share >= LEAST_SHARE_IN_WORDS;
    }

    /** For example "in at least 2 of 4 follow-up studies". */
    public static String where(Setting setting, Design design) {
        int studies = design.followUps().size();
        if (studies == 2 && setting.gamma() == 2) {
            return design.primary() == null ? "in both studies" : "in both follow-up studies";
        }
        return studies == 1 && design.primary() != null
                ? "in " + name(design.followUps().get(0))
                : "in " + (setting.gamma() == studies ? "all " : "at least " + setting.gamma() + " of ")
                        + studies(studies, design);
    }

    /** A study's name as it stands in a sentence, where a bare number would read as a count. */
    public static String name(String study) {
        return study.matches("\\d+") ? "study " + study : study;
    }

    /** What is selected and tested: a variant, or the pair of a variant and a phenotype. */
    public static String unit(Design design) {
        return design.hasPhenotypes() ? "pair" : "variant";
    }

    /** For example "12 variants", or "12 pairs". */
    public static String variants(long count, Design design) {
        return Words.count(count, unit(design), unit(design) + "s");
    }

    /** For example "2 follow-up studies". */
    public static String studies(int count, Design design) {
        String kind = design.primary() == null ? "" : "follow-up ";
        return Words.count(count, kind + "study", kind + "studies");
    }

    /** The follow-up studies by how they were matched, such as "by position". */
    public static Map<String, List<String>> byWay(Design design) {
        return design.followUps().stream()
                .collect(Collectors.groupingBy(
                        study -> design.matching().wayOf(study).equals("chain")
                                ? "through the chain"
                                : "by " + design.matching().wayOf(study),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    /** How far a locus reaches from its lead, as a number of kb. */
    public static String kilobases(Design design) {
        return Words.decimal(design.locusDistance() / 1000.0);
    }

    /** The error rate that the chosen procedure keeps. */
    public static String errorRate(Design design) {
        return design.procedure().stepsDown() ? "family-wise error rate" : "false discovery rate";
    }

    /** The chosen procedure in words, such as "Fisher's test with Benjamini-Hochberg". */
    public static String procedure(Design design) {
        String adjustment = switch (design.procedure().adjustment()) {
            case BH -> "Benjamini-Hochberg";
            case BY -> "Benjamini-Yekutieli";
            case HOLM -> "Holm's adjustment";
            case ADAPTIVE -> "adaptive Benjamini-Hochberg";
            case COFILTER -> "conditional filtering";
            case ADAFILTER -> "AdaFilter";
            case ADAFISHER -> "AdaFisher";
        };
        return test(design) + " test with " + adjustment;
    }

    static String test(Design design) {
        return switch (design.procedure().test()) {
            case FISHER -> "Fisher's";
            case STOUFFER -> "Stouffer's";
            case MIN -> "the minimum-p";
            case SIMES -> "Simes's";
            case BONFERRONI -> "Bonferroni's";
            case META -> "the common-effect";
        };
    }
}
