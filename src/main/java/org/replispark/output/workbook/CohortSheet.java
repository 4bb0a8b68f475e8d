package org.replispark.output.workbook;

import static org.replispark.output.workbook.Sheets.COUNT;
import static org.replispark.output.workbook.Sheets.FREQUENCY;

import java.util.Optional;
import java.util.function.Function;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.loci.CohortRecord;
import org.replispark.analysis.pi1.CohortPi1;
import org.replispark.analysis.result.Analysis;
import org.replispark.output.prose.Labels;
import org.replispark.output.prose.LdSentences;
import org.replispark.stats.Pi1;

/** The columns of the workbook's sheet of cohorts, with their meanings. */
final class CohortSheet {
    private CohortSheet() {}

    static Sheet<CohortRecord> of(Analysis analysis) {
        Design design = analysis.design();
        Sheet<CohortRecord> sheet = new Sheet<>("Cohorts");
        String alpha = Words.decimal(design.alpha());
        sheet.text("Study", "", CohortRecord::study);
        Sheets.addSelection(sheet, design, CohortRecord::selection);
        sheet.number(
                "Leads",
                "The primary's most significant variant at each locus. No neighbour stands in here.",
                COUNT,
                CohortRecord::leads);
        sheet.number("Found", "The leads that the study has.", COUNT, CohortRecord::found);
        if (design.ld().wantsProxies()) {
            sheet.number(
                    "By proxy", "Those of them for which it gives a proxy's result.", COUNT, CohortRecord::proxies);
        }
        sheet.number(
                "Same direction", "Those whose effect is in the tested direction.", COUNT, CohortRecord::sameDirection);
        sheet.p("Sign test p", "One-sided.", row -> Math.log(Math.max(Double.MIN_VALUE, row.signP())));
        sheet.number("Nominal", "Those with a one-sided p ≤ " + alpha + ".", COUNT, CohortRecord::nominal);
        sheet.number(
                "Expected",
                "How many would be nominal if every effect were the primary's.",
                "#,##0.0",
                row -> row.hasRatio() && !row.isUnlikePrimary() ? row.expectedNominal() : Double.NaN);
        sheet.number(
                "Bonferroni",
                "Those with a one-sided p ≤ " + alpha + " over the number found.",
                COUNT,
                CohortRecord::bonferroni);
        sheet.number(
                "Effect ratio",
                "The random-effects mean of the study's effect over the primary's"
                        + (design.hasThreshold() ? ", corrected for the winner's curse." : "."),
                "0.00",
                row -> row.ratio().value());
        sheet.number(
                "SE", "The ratio's standard error.", "0.00", row -> row.ratio().se());
        sheet.text(
                "Departing leads",
                "Those whose own ratios differ from it beyond chance.",
                row -> Words.list(row.departing().stream()
                        .map(lead -> lead.name()
                                + LdSentences.proxyMark(lead, design.followUps().indexOf(row.study())))
                        .toList()));
        if (analysis.cohorts().stream().anyMatch(cohort -> cohort.found() >= CohortPi1.FEWEST_LEADS)) {
            addPi1(sheet, analysis);
        }
        return sheet;
    }

    private static void addPi1(Sheet<CohortRecord> sheet, Analysis analysis) {
        Function<CohortRecord, Pi1> shown =
                row -> row.pi1().isShown() ? row.pi1().pi1() : Pi1.NONE;
        sheet.number(
                "π1",
                "The share of the leads found that have an effect of either sign: one minus twice the share of two-sided p-values above 0.5, with Clopper and Pearson's interval.",
                "0.00",
                row -> shown.apply(row).estimate());
        sheet.number("π1 95% CI, lower", "", "0.00", row -> shown.apply(row).low());
        sheet.number("π1 95% CI, upper", "", "0.00", row -> shown.apply(row).high());
        sheet.number(
                "π1, smoothed",
                "The default of the R package qvalue, for comparison. It is noisy below "
                        + Words.count(CohortPi1.FEWEST_TO_SMOOTH) + " leads.",
                "0.00",
                row -> shown.apply(row).smoothed());
        sheet.text(
                "π1 caution",
                "Why π1 is not given, or is too high.",
                row -> Optional.ofNullable(analysis.pi1Of(row).caution())
                        .map(Labels::of)
                        .orElse(null));
        sheet.number(
                "Missing",
                "The leads that the study lacks. π1 does not speak for them.",
                COUNT,
                row -> row.pi1().missing());
        sheet.number(
                "MAF, found",
                "The median minor allele frequency of the leads found, in the discovery study.",
                FREQUENCY,
                row -> row.pi1().mafFound());
        sheet.number(
                "MAF, missing",
                "The same of those that are missing.",
                FREQUENCY,
                row -> row.pi1().mafMissing());
    }
}
