package org.replispark.output.report;

import static org.replispark.output.report.Page.ABSENT;
import static org.replispark.output.report.Page.model;
import static org.replispark.output.report.Page.number;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.loci.CohortRecord;
import org.replispark.analysis.pi1.CohortPi1;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.output.prose.Labels;
import org.replispark.output.prose.Pi1Sentences;
import org.replispark.stats.Pi1;

/** The data of the report's table and plots of cohorts. */
final class CohortRows {
    private final Analysis analysis;
    private final VariantRows variants;

    CohortRows(Analysis analysis, VariantRows variants) {
        this.analysis = analysis;
        this.variants = variants;
    }

    Map<String, @Nullable Object> of(Finding finding) {
        return Page.packed(finding.loci().stream()
                .flatMap(loci -> loci.cohorts().stream())
                .map(cohort -> withPi1(
                        cohort,
                        model(
                                "found",
                                cohort.found(),
                                "proxies",
                                cohort.proxies(),
                                "same",
                                cohort.sameDirection(),
                                "signP",
                                Page.height(Math.log(Math.max(Double.MIN_VALUE, cohort.signP()))),
                                "nominal",
                                cohort.nominal(),
                                "bonferroni",
                                cohort.bonferroni(),
                                "expected",
                                cohort.hasRatio() && !cohort.isUnlikePrimary()
                                        ? number(cohort.expectedNominal(), 5)
                                        : null,
                                "ratio",
                                number(cohort.ratio().value(), 5),
                                "ratioSe",
                                number(cohort.ratio().se(), 5),
                                "departing",
                                cohort.departing().stream()
                                        .limit(analysis.design().hasPhenotypes() ? 0 : CohortRecord.MOST_DEPARTING)
                                        .map(variants::numberOf)
                                        .toList())))
                .toList());
    }

    private Map<String, @Nullable Object> withPi1(CohortRecord cohort, Map<String, @Nullable Object> row) {
        CohortPi1 own = analysis.pi1Of(cohort);
        Pi1 pi1 = own.pi1();
        row.putAll(model(
                "pi1", own.isShown() ? List.of(pi1.estimate(), pi1.low(), pi1.high(), pi1.smoothed()) : ABSENT,
                "histogram", pi1.histogram(),
                "pi1Caution", own.caution() == null ? null : Labels.of(own.caution()),
                "sameShare", cohort.found() == 0 ? null : Pi1Sentences.sameShare(cohort),
                "missing", own.missing(),
                "mafFound", Double.isNaN(own.mafFound()) ? null : Pi1Sentences.frequency(own.mafFound()),
                "mafMissing", Double.isNaN(own.mafMissing()) ? null : Pi1Sentences.frequency(own.mafMissing())));
        return row;
    }
}
