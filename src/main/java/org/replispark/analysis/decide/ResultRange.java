package org.replispark.analysis.decide;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.loci.LocusIndex;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.plan.Setting;
import org.replispark.stats.Combination;
import org.replispark.stats.Evidence;
import org.replispark.stats.PartialConjunction;
import org.replispark.stats.multiple.Procedure;

/** The results for one range of the genome, which is one partition. Rows are made as they are asked for. */
public final class ResultRange {
    private final Design design;
    private final List<Setting> settings;
    private final List<Variant> variants;
    private final double[][] logAdjusted;
    private final double[] logBoundAlphas;
    private final LocusIndex loci;

    /**
     * Holds a partition's variants and decisions.
     *
     * @param logBoundAlphas for each setting, ln(α·r/m1), against which {@code min_studies} is judged
     */
    public ResultRange(
            Design design, List<Variant> variants, double[][] logAdjusted, double[] logBoundAlphas, LocusIndex loci) {
        this.design = design;
        this.settings = design.settings();
        this.variants = variants;
        this.logAdjusted = logAdjusted;
        this.logBoundAlphas = logBoundAlphas;
        this.loci = loci;
    }

    /** The rows of the setting at that place in {@link Design#settings}, in genome order. */
    public Stream<VariantResult> rows(int setting) {
        return selected(setting).mapToObj(index -> row(setting, index));
    }

    /** Only those that replicate. */
    public Stream<VariantResult> replicatedRows(int setting) {
        return selected(setting)
                .filter(index -> Procedure.rejects(logAdjusted[setting][index], design.alpha()))
                .mapToObj(index -> row(setting, index));
    }

    private IntStream selected(int setting) {
        return IntStream.range(0, variants.size())
                .filter(index -> settings.get(setting).selects(variants.get(index)));
    }

    private VariantResult row(int place, int index) {
        Setting setting = settings.get(place);
        Variant variant = variants.get(index);
        TestedVariant tested = new TestedVariant(variant, design);
        PartialConjunction conjunction = tested.conjunction();
        Combination test = design.procedure().test();
        int gamma = setting.gamma();
        boolean oneSided = !design.isTwoSided();
        int sign = oneSided ? design.sign(variant.primaryZ()) : 0;
        Integer minStudies = oneSided ? conjunction.lowerBound(test, logBoundAlphas[place]) : null;
        double na = Double.NaN;
        if (conjunction.studies() < gamma) {
            return new VariantResult(setting, variant, sign, na, na, null, na, na, na, na, false, minStudies, 0);
        }
        Evidence evidence = tested.evidence(gamma);
        double adjusted = logAdjusted[place][index];
        boolean replicated = Procedure.rejects(adjusted, design.alpha());
        int locus = replicated ? loci.numberAt(place, variant.site()) : 0;
        if (!oneSided) {
            int stronger = evidence.favoursNegative(test) ? -1 : 1;
            return new VariantResult(
                    setting,
                    variant,
                    stronger,
                    na,
                    na,
                    null,
                    na,
                    na,
                    evidence.logP(test),
                    adjusted,
                    replicated,
                    null,
                    locus);
        }
        double uniform = tested.uniform();
        return new VariantResult(
                setting,
                variant,
                sign,
                conjunction.lfc(gamma),
                evidence.logP(Combination.MIN),
                conjunction.isRandomized(gamma),
                conjunction.randomized(gamma, uniform),
                conjunction.logRandomized(gamma, uniform),
                evidence.logP(test),
                adjusted,
                replicated,
                minStudies,
                locus);
    }
}
