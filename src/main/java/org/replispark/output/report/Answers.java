package org.replispark.output.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.replispark.Words;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.result.Finding;

/** Sentences that the terminal summary and the report both say. */
public final class Answers {
    private Answers() {}

    /** Why a setting has no estimate, if it has tested nothing. */
    public static Optional<String> whyEmpty(Finding finding, Design design) {
        if (finding.selected() == 0) {
            return Optional.of(
                    design.primary() == null
                            ? "No study has a usable variant, so there is nothing to test."
                            : "No variant of the primary study is selected at q = "
                                    + Words.plain(finding.setting().q())
                                    + ", so there is nothing to test. A larger --q selects more.");
        }
        if (finding.tested() == 0) {
            return Optional.of("No selected variant was found in "
                    + studies(finding.setting().gamma(), design)
                    + " or more, so none can be tested. See in studies.tsv why they did not match, or lower --gamma.");
        }
        return Optional.empty();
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
