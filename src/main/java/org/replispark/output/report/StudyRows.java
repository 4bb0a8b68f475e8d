package org.replispark.output.report;

import static org.replispark.output.report.Page.model;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.match.MatchCounts;
import org.replispark.analysis.match.MatchCounts.Event;
import org.replispark.analysis.qc.StudyAccount;
import org.replispark.analysis.result.Analysis;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Role;

/** The rows of the report's table of studies: how each was read, and how well it matched. */
final class StudyRows {
    private final Analysis analysis;
    private final Design design;

    StudyRows(Analysis analysis) {
        this.analysis = analysis;
        design = analysis.design();
    }

    Map<String, @Nullable Object> of(StudyAccount study) {
        MatchCounts matches = study.matches();
        return model(
                "name", Words.clip(Objects.requireNonNull(study.name())),
                "isPrimary", study.isPrimary(),
                "size", sampleSize(study),
                "build", study.build() == null ? null : Words.clip(study.build()),
                "way", Objects.requireNonNullElse(study.way(), "–"),
                "dialect", study.description().dialect(),
                "columns", Words.clip(study.description().columnList(), RunReport.LONGEST_SENTENCE / 2),
                "statistic", Words.clip(study.description().statistic()),
                "rows", Words.count(study.counts().rows()),
                "usable", Words.count(study.counts().usable()),
                "matched", Words.count(matches.of(Event.MATCHED)),
                "matchedShare",
                        matches.selected() == 0
                                ? "–"
                                : Words.percent((double) matches.of(Event.MATCHED) / matches.selected()),
                "swapped", study.isPrimary() ? "–" : Words.count(matches.of(Event.SWAPPED)),
                "flipped", study.isPrimary() ? "–" : Words.count(matches.of(Event.STRAND_FLIPPED)),
                "inflation", Words.fixed(study.profile().inflation(), 2).replace("NA", "–"),
                "agreement", Words.percent(matches.signAgreement()).replace("NA", "–"));
    }

    /** The largest N at any locus, or else the number that the user gave; null if neither is known. */
    private @Nullable String sampleSize(StudyAccount study) {
        int followUp = design.followUps().indexOf(study.name());
        double given = study.description().statedCount(Role.N);
        double largest = analysis.findings().get(analysis.findings().size() - 1).loci().stream()
                .flatMap(loci -> loci.loci().stream())
                .mapToDouble(lead -> followUp < 0
                        ? lead.variant().inPrimary(Measure.N)
                        : lead.variant().inFollowUps(Measure.N)[followUp])
                .filter(size -> !Double.isNaN(size))
                .max()
                .orElse(given);
        return Double.isNaN(largest) ? null : Words.count(Math.round(largest));
    }
}
