package org.replispark.output.workbook;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.known.KnownPositions;
import org.replispark.analysis.ld.Proxy;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.Reason;
import org.replispark.analysis.result.Analysis;
import org.replispark.genome.Genes;
import org.replispark.output.prose.Answers;
import org.replispark.output.prose.Labels;
import org.replispark.output.prose.LdSentences;
import org.replispark.stats.effects.MetaAnalysis;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.variant.Site;

/** The columns of the workbook's sheets of loci and of each study's results, with their meanings. */
final class Sheets {
    static final String COUNT = "#,##0";
    static final String FREQUENCY = "[<0.001]0.0E+00;0.000";

    private final Analysis analysis;
    private final Design design;
    private final Effects effects;

    /** One study's result at a locus. The primary study, if there is one, has the index 0. */
    record StudyResult(Locus locus, int study) {
        double get(Measure measure) {
            return locus.variant().inAll(measure)[study];
        }
    }

    Sheets(Analysis analysis, Effects effects) {
        this.analysis = analysis;
        this.effects = effects;
        design = analysis.design();
    }

    Sheet<Locus> mainTable() {
        Sheet<Locus> sheet = new Sheet<>("Loci");
        addSelection(sheet, design, Locus::setting);
        if (design.gammas().size() > 1) {
            sheet.number(
                    "γ",
                    "In how many studies the effect must be shown.",
                    "0",
                    row -> row.setting().gamma());
        }
        addVariant(sheet, Function.identity());
        sheet.number(
                "EAF",
                "The effect allele's frequency, in the discovery study or else in the first that gives it.",
                FREQUENCY,
                row -> row.tested().frequency());
        effects.addTo(
                sheet,
                "Discovery",
                "The effect in the primary study, with its 95% confidence interval. Selection inflates it.",
                row -> new MetaAnalysis.Estimate(
                        row.variant().inPrimary(Measure.BETA), row.variant().inPrimary(Measure.SE)));
        sheet.p(
                "Discovery p",
                "Two-sided.",
                row -> Normal.logBothTails(row.variant().primaryZ()));
        effects.addTo(
                sheet,
                "Pooled",
                "The fixed-effect meta-analysis of the follow-up studies that give an effect. It is empty where their units differ.",
                row -> row.followUpEffect().fixed());
        sheet.text(
                "Pooled effect from",
                "Where some studies give only a Z-score, they are in the verdicts, but not in the effects or I².",
                row -> row.followUpEffect().studies() == 0
                                || row.followUpEffect().studies() == row.studies()
                        ? null
                        : row.followUpEffect().studies() + " of " + row.studies() + " studies");
        if (design.isTwoSided()) {
            sheet.p(
                    "Pooled p",
                    "Two-sided.",
                    row -> row.followUpEffect().fixed().logP());
        } else {
            sheet.p(
                    "Pooled p (one-sided)",
                    "In the tested direction. Where effects are missing or in different units, it is from Z-scores, weighted by sample size if every study gives that.",
                    row -> row.pooled().logP());
        }
        sheet.number(
                "I²",
                "How much of the spread between the follow-up studies is beyond chance.",
                "0%",
                row -> row.followUpEffect().inconsistency());
        sheet.text(
                "Directions",
                "The sign of each follow-up study's effect, and ? where it lacks the variant, in this order: "
                        + Words.list(design.followUps()) + ".",
                Locus::directions);
        effects.addTo(
                sheet,
                "Combined",
                "The fixed-effect meta-analysis of the primary and the follow-up studies. Selection inflates it.",
                row -> row.tested().combinedEffect(row.units()));
        sheet.p(
                "Combined p",
                "Two-sided.",
                row -> row.tested().combinedEffect(row.units()).logP());
        addVerdicts(sheet);
        return sheet;
    }

    private void addVerdicts(Sheet<Locus> sheet) {
        sheet.text(
                "Pooled verdict",
                "The usual test of replication; see below.",
                row -> row.pooled().call() == null
                        ? null
                        : Labels.of(row.pooled().call()).text());
        sheet.p(
                "Replication p",
                "The p-value for an effect "
                        + (design.gammas().size() > 1
                                ? "in at least γ studies"
                                : Answers.where(design.settings().get(0), design))
                        + ".",
                row -> row.verdict().logP());
        sheet.p(
                "Adjusted p",
                "The same, by " + Answers.procedure(design) + " among the tested loci.",
                row -> row.verdict().logAdjusted());
        sheet.text(
                "Verdict",
                "Whether the adjusted p is at most α = " + Words.decimal(design.alpha()) + ", or why not; see below.",
                row -> Labels.of(row).text());
        sheet.number(
                "Power",
                "The chance of the pooled verdict Bonferroni, if the effect were the primary's"
                        + (design.hasThreshold() ? ", corrected for the winner's curse." : "."),
                "0%",
                row -> row.pooled().power());
        sheet.number(
                "Size needed",
                "For an inconclusive locus that lacks power, how many times as large the follow-up must be for a power of 80%.",
                "#,##0.0",
                row -> row.verdict().reason() == Reason.INCONCLUSIVE
                                && row.pooled().sizeNeeded() > 1
                        ? row.pooled().sizeNeeded()
                        : Double.NaN);
        sheet.text("Caution", "Grounds for doubt; see below.", Labels::cautionsOf);
        sheet.text(
                "Lead",
                "The locus's most significant variant, where too few studies have it and a neighbour stands for it.",
                row -> row.testedAs() == Locus.TestedAs.LEAD
                        ? null
                        : row.leadSite().label());
        addLd(sheet);
        if (analysis.known().isPresent()) {
            KnownPositions known = analysis.known().orElseThrow();
            boolean byLd = design.ld().primary() != null;
            sheet.text(
                    "Known or new",
                    "Known if a reported variant is within " + Answers.kilobases(design)
                            + " kb of the lead"
                            + (byLd
                                    ? ", unless the reference panel shows them to be independent: that is a new signal."
                                    : "."),
                    row -> row.known() != null ? "Known" : known.isNear(row.leadSite()) ? "New signal" : "New");
            sheet.text(
                    "Reported variant",
                    byLd
                            ? "The one in strongest LD with the lead, or else the nearest whose LD is unknown."
                            : "The nearest one.",
                    row -> row.known() == null ? null : row.known().variant());
            sheet.number(
                    "Distance (bp)",
                    "From the lead to that variant.",
                    COUNT,
                    row -> row.known() == null ? Double.NaN : row.known().distance());
            sheet.number(
                    "r² with it",
                    "In the reference panel.",
                    "0.00",
                    row -> row.known() == null ? Double.NaN : row.known().r2());
        }
    }

    private void addLd(Sheet<Locus> sheet) {
        sheet.text(
                "Proxies",
                "The studies that lack the variant, and the proxy whose result each gives in its place, with its r² in the reference panel.",
                row -> LdSentences.proxiesOf(row.tested(), design));
        if (analysis.hasSignals()) {
            sheet.number(
                    "Region",
                    "Signals whose leads are within " + Answers.kilobases(design) + " kb of each other share a number.",
                    "0",
                    Locus::region);
        }
    }

    Sheet<StudyResult> studyResults() {
        Sheet<StudyResult> sheet = new Sheet<>("Results by study");
        List<String> names = design.studies();
        int firstFollowUp = names.size() - design.followUps().size();
        Predicate<StudyResult> isInOwnUnit = row -> effects.areRatios()
                && row.study() >= firstFollowUp
                && !row.locus().units().agreeWithPrimary(row.study() - firstFollowUp);
        addVariant(sheet, StudyResult::locus);
        sheet.text("Study", "A study that lacks the variant has an empty row.", row -> names.get(row.study()));
        Function<StudyResult, Optional<Proxy>> proxy =
                row -> Optional.ofNullable(row.locus().tested().proxies().get(row.study() - firstFollowUp));
        sheet.text(
                "Proxy",
                "The study lacks the variant, and this row gives its result for this one.",
                row -> proxy.apply(row).map(own -> own.site().label()).orElse(null));
        sheet.text(
                "Proxy allele",
                "The proxy's allele that goes with the effect allele. The row's effect and frequency are for it.",
                row -> proxy.apply(row).map(own -> own.site().effectAllele()).orElse(null));
        sheet.number(
                "Proxy r²",
                "With the variant, in the reference panel.",
                "0.00",
                row -> proxy.apply(row).map(Proxy::r2).orElse(Double.NaN));
        sheet.number("EAF", "The effect allele's frequency in the study.", FREQUENCY, row -> row.get(Measure.EAF));
        sheet.number("N", "The study's sample size at the variant.", COUNT, row -> row.get(Measure.N));
        effects.addTo(
                sheet,
                "",
                "The study's effect, with its 95% confidence interval.",
                row -> isInOwnUnit.test(row)
                        ? MetaAnalysis.Estimate.NONE
                        : new MetaAnalysis.Estimate(row.get(Measure.BETA), row.get(Measure.SE)));
        if (effects.areRatios()) {
            sheet.number(
                    "Beta",
                    "The logarithm of that ratio; or, where there is none, the effect in the study's own unit.",
                    effects.format() + "0",
                    row -> row.get(Measure.BETA));
        }
        sheet.number("SE", "The beta's standard error.", effects.format(), row -> row.get(Measure.SE));
        sheet.number("Z", "The Z-score that is tested.", "0.00", row -> row.get(Measure.Z));
        sheet.p("p", "Two-sided.", row -> Normal.logBothTails(row.get(Measure.Z)));
        sheet.text("Caution", "", row -> Labels.cautionsOf(row.locus()));
        return sheet;
    }

    /** Adds a column with the threshold, if the run has several. */
    static <T> void addSelection(Sheet<T> sheet, Design design, Function<T, Setting> setting) {
        if (design.tiers() > 1) {
            sheet.text(
                    "Selected",
                    "The threshold in the primary study.",
                    row -> Answers.selection(setting.apply(row), design).replace("<=", "≤"));
        }
    }

    private <T> void addVariant(Sheet<T> sheet, Function<T, Locus> locus) {
        Function<T, Site> site = locus.andThen(Locus::site);
        sheet.text(
                "Phenotype",
                "The phenotype that the variant is tested for.",
                row -> site.apply(row).phenotype());
        sheet.text(
                design.hasPhenotypes() ? "Nearest gene" : "Gene",
                design.hasPhenotypes()
                        ? "The gene nearest to the variant, which need not be the phenotype's."
                        : "The nearest gene, which need not be the cause.",
                row -> Optional.ofNullable(locus.apply(row).tested().gene())
                        .map(Genes.Nearest::name)
                        .orElse(null));
        sheet.text(
                "Variant",
                "The variant at which the locus is tested.",
                row -> site.apply(row).label());
        sheet.text("Chr", "", row -> site.apply(row).chromosome());
        sheet.number(
                "Position",
                analysis.build().map(build -> "On " + build + ".").orElse(""),
                COUNT,
                row -> site.apply(row).hasPosition() ? site.apply(row).position() : Double.NaN);
        sheet.text(
                "Effect allele",
                "Every effect and frequency is for this allele.",
                row -> site.apply(row).effectAllele());
        sheet.text("Other allele", "", row -> site.apply(row).otherAllele());
    }
}
