package org.replispark.analysis.decide;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.align.Variants;
import org.replispark.analysis.correct.Corrections;
import org.replispark.analysis.correct.Dependence;
import org.replispark.analysis.decide.VariantResult.Estimation;
import org.replispark.analysis.decide.VariantResult.Verdict;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.stats.Combination;
import org.replispark.stats.multiple.Procedure;
import org.replispark.sumstats.variant.Site;

/** The results for one range of the genome, which is one partition. Rows are made as they are asked for. */
public final class ResultRange {
    private final Design design;
    private final List<Setting> settings;
    private final Variants variants;
    private final Corrections corrections;
    private final Dependence dependence;
    private final EvidenceTable evidence;
    private final List<Integer> gammas;
    private final double[][] logAdjusted;
    private final double[] logBoundAlphas;
    private final SegmentNumbers segments;
    private final LeadNames leads;

    /**
     * A range's p-values.
     *
     * @param logAdjusted by setting and variant
     */
    public record Decided(EvidenceTable evidence, double[][] logAdjusted) {}

    /** Gives a replicated variant the number of its segment in a setting, or 0. */
    public interface SegmentNumbers extends Serializable {
        int numberAt(int setting, Site site);
    }

    /** Gives a variant the label of its lead at a tier, or null. */
    public interface LeadNames extends Serializable {
        @Nullable
        String leadOf(Variant variant, int tier);
    }

    /**
     * Holds a partition's variants and decisions.
     *
     * @param logBoundAlphas for each setting, ln(α·r/m1), against which {@code min_studies} is judged
     */
    public ResultRange(
            Design design,
            Variants variants,
            Corrections corrections,
            Decided decided,
            double[] logBoundAlphas,
            SegmentNumbers segments,
            LeadNames leads) {
        this.leads = leads;
        this.design = design;
        this.settings = design.settings();
        this.variants = variants;
        this.corrections = corrections;
        dependence = corrections.dependence();
        this.logAdjusted = decided.logAdjusted();
        this.evidence = decided.evidence();
        this.gammas = EvidenceTable.gammasOf(design);
        this.logBoundAlphas = logBoundAlphas;
        this.segments = segments;
    }

    /** The rows of the setting at that index in {@link Design#settings}, in genome order. */
    public Stream<VariantResult> rows(int setting) {
        return selected(setting).mapToObj(index -> row(setting, index));
    }

    /** Takes a row, and may write it. */
    @FunctionalInterface
    public interface RowWriter {
        void write(VariantResult row) throws IOException;
    }

    /** The same rows, one after the other. */
    public void forEachRow(int setting, RowWriter writer) throws IOException {
        for (int index : selected(setting).toArray()) {
            writer.write(row(setting, index));
        }
    }

    /** Takes the indices of consecutive variants of one phenotype, from the first to after the last. */
    @FunctionalInterface
    public interface PhenotypeVisitor {
        void visit(String phenotype, int from, int to);
    }

    /** Visits every variant of studies with phenotypes. A phenotype comes once for each of its chromosomes. */
    public void forEachPhenotype(PhenotypeVisitor visitor) {
        for (int from = 0, to; from < variants.size(); from = to) {
            to = from + 1;
            while (to < variants.size() && variants.shareContig(from, to)) {
                to++;
            }
            visitor.visit(Objects.requireNonNull(variants.site(from).phenotype()), from, to);
        }
    }

    public boolean isSelected(int setting, int index) {
        return variants.tiers()[index] <= settings.get(setting).tier();
    }

    /** Whether a selected variant has at least γ studies. */
    public boolean isTested(int setting, int index) {
        return !Double.isNaN(logP(setting, index));
    }

    /** As {@link VariantResult#logP}, without making the row. */
    public double logP(int setting, int index) {
        return evidence.logP(
                gammas.indexOf(settings.get(setting).gamma()),
                design.procedure().test(),
                index);
    }

    public boolean isReplicated(int setting, int index) {
        return Procedure.rejects(logAdjusted[setting][index], design.alpha());
    }

    /** The indices of the variants that replicate. */
    public IntStream replicated(int setting) {
        return selected(setting).filter(index -> isReplicated(setting, index));
    }

    public Variants variants() {
        return variants;
    }

    private IntStream selected(int setting) {
        return IntStream.range(0, variants.size()).filter(index -> isSelected(setting, index));
    }

    public VariantResult row(int settingIndex, int index) {
        Setting setting = settings.get(settingIndex);
        Variant variant = variants.get(index);
        Variant corrected = corrections.apply(variant);
        TestedVariant tested = new TestedVariant(corrected, design, dependence);
        Combination test = design.procedure().test();
        int gamma = setting.gamma();
        boolean testable = tested.studies() >= gamma;
        Verdict verdict = testable
                ? verdict(settingIndex, index, variant.site(), evidence.logP(gammas.indexOf(gamma), test, index))
                : Verdict.UNTESTED;
        VariantResult.Context context = new VariantResult.Context(
                design.reportsEffects() ? PooledEffect.of(dependence.forPooling(corrected)) : PooledEffect.NONE,
                leads.leadOf(variant, setting.tier()),
                tested.studies());
        if (design.isTwoSided()) {
            int stronger = !testable ? 0 : tested.evidence(gamma).favoursNegative(test) ? -1 : 1;
            return new VariantResult(
                    setting, variant, stronger, Estimation.NONE, verdict, /* minStudies= */ null, context);
        }
        Estimation estimation = testable
                ? Estimation.of(
                        tested.evidence(gamma).conjunction(),
                        gamma,
                        evidence.logP(gammas.indexOf(gamma), Combination.MIN, index),
                        variant.site(),
                        design)
                : Estimation.NONE;
        int minStudies = evidence.logP(gammas.indexOf(1), test, index) <= logBoundAlphas[settingIndex]
                ? tested.lowerBound(test, logBoundAlphas[settingIndex])
                : 0;
        return new VariantResult(
                setting, variant, design.order().sign(variant.primaryZ()), estimation, verdict, minStudies, context);
    }

    private Verdict verdict(int settingIndex, int index, Site site, double logP) {
        double adjusted = logAdjusted[settingIndex][index];
        boolean replicated = Procedure.rejects(adjusted, design.alpha());
        return new Verdict(logP, adjusted, replicated, replicated ? segments.numberAt(settingIndex, site) : 0);
    }
}
