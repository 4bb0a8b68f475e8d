package org.replispark.output.report;

import java.util.Optional;
import org.replispark.Words;
import org.replispark.analysis.Design;
import org.replispark.analysis.Finding;

/** Sentences that the terminal summary and the report both say. */
public final class Answers {
    private Answers() {}

    /** Why a setting has no estimate, if it has tested nothing. */
    public static Optional<String> whyEmpty(Finding finding, Design design) {
        if (finding.selected() == 0) {
            return Optional.of(
                    design.primary() == null
                            ? "No study has a usable variant, so there is nothing to test."
                            : "No variant of the primary study is selected at q = " + Words.plain(finding.criterion().q())
                                    + ", so there is nothing to test. A larger --q selects more.");
        }
        if (finding.tested() == 0) {
            return Optional.of("No selected variant was found in " + studies(finding.criterion().gamma(), design)
                    + " or more, so none can be tested. See in studies.tsv why they did not match, or lower --gamma.");
        }
        return Optional.empty();
    }

    /** For example "2 follow-up studies". */
    public static String studies(int count, Design design) {
        String kind = design.primary() == null ? "" : "follow-up ";
        return Words.count(count, kind + "study", kind + "studies");
    }

    /** The error rate that the chosen procedure keeps. */
    public static String errorRate(Design design) {
        return design.procedure().stepsDown() ? "family-wise error rate" : "false discovery rate";
    }
}
