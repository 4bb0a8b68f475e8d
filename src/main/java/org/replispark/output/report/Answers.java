package org.replispark.output.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.replispark.Words;
import org.replispark.analysis.leads.LocusFinding;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.plan.Setting;
import org.replispark.analysis.result.Finding;

/** Sentences that the terminal summary and the report both say. */
public final class Answers {
    private Answers() {}

    /** Why a setting has no estimate, if it has tested nothing. */
    public static Optional<String> whyEmpty(Finding finding, Design design) {
        if (finding.selected() == 0) {
            return Optional.of(
                    design.primary() == null
                            ? "No study has a usable variant" + (design.hasList() ? " of the list" : "")
                                    + ", so there is nothing to test."
                            : "No variant of the primary study is selected " + selection(finding.setting(), design)
                                    + ", so there is nothing to test."
                                    + (!design.qs().isEmpty()
                                            ? " A larger --q selects more."
                                            : design.selectPs().isEmpty() ? "" : " A larger --select-p selects more."));
        }
        if (finding.tested() == 0) {
            return Optional.of("No selected variant was found in "
                    + studies(finding.setting().gamma(), design)
                    + " or more, so none can be tested. See in studies.tsv why they did not match, or lower --gamma.");
        }
        return Optional.empty();
    }

    /** For example "at p <= 5e-8", or "from the list". */
    public static String selection(Setting setting, Design design) {
        String threshold = !Double.isNaN(setting.q())
                ? "at q = " + Words.plain(setting.q())
                : Double.isNaN(setting.selectP()) ? "" : "at p <= " + Words.small(setting.selectP());
        return ((design.hasList() ? "from the list " : "") + threshold).strip();
    }

    /** For example "9 of 12 loci replicate"; of the variants, if there are no loci. */
    public static String headline(Finding finding) {
        long all = finding.loci().map(loci -> (long) loci.leads().size()).orElse(finding.selected());
        long replicated = finding.loci().map(LocusFinding::replicated).orElse(finding.replicated());
        return Words.count(replicated) + " of "
                + (finding.loci().isPresent()
                        ? Words.count(all, "locus", "loci")
                        : Words.count(all, "variant", "variants"))
                + (replicated == 1 || all == 1 ? " replicates" : " replicate");
    }

    /** For example "in at least 2 of 4 follow-up studies". */
    public static String where(Setting setting, Design design) {
        int studies = design.followUps().size();
        return studies == 1 && design.primary() != null
                ? "in " + design.followUps().get(0)
                : "in " + (setting.gamma() == studies ? "all " : "at least " + setting.gamma() + " of ")
                        + studies(studies, design);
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
        };
    }
}
