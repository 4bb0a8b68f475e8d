package org.replispark.analysis;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.replispark.stats.Combination;
import org.replispark.stats.Evidence;
import org.replispark.stats.PartialConjunction;
import org.replispark.stats.Procedure;

/** The results for one range of the genome, which is one partition. Rows are made as they are asked for. */
public final class ResultRange {
    private final Design design;
    private final List<Criterion> criteria;
    private final List<Variant> variants;
    private final double[][] logAdjusted;
    private final double[] logBoundLevels;
    private final LocusIndex loci;

    /**
     * Holds a partition's variants and decisions.
     *
     * @param logBoundLevels for each criterion, ln(α·r/m1), against which {@code min_studies} is judged
     */
    ResultRange(
            Design design, List<Variant> variants, double[][] logAdjusted, double[] logBoundLevels, LocusIndex loci) {
        this.design = design;
        this.criteria = design.criteria();
        this.variants = variants;
        this.logAdjusted = logAdjusted;
        this.logBoundLevels = logBoundLevels;
        this.loci = loci;
    }

    /** The rows of the criterion at that place in {@link Design#criteria}, in genome order. */
    public Stream<VariantResult> rows(int criterion) {
        return selected(criterion).mapToObj(index -> row(criterion, index));
    }

    /** Only those that replicate. */
    Stream<VariantResult> replicatedRows(int criterion) {
        return selected(criterion)
                .filter(index -> Procedure.rejects(logAdjusted[criterion][index], design.alpha()))
                .mapToObj(index -> row(criterion, index));
    }

    private IntStream selected(int criterion) {
        return IntStream.range(0, variants.size())
                .filter(index -> criteria.get(criterion).selects(variants.get(index)));
    }

    private VariantResult row(int place, int index) {
        Criterion criterion = criteria.get(place);
        Variant variant = variants.get(index);
        TestedVariant tested = new TestedVariant(variant, design);
        PartialConjunction conjunction = tested.conjunction();
        Combination test = design.procedure().test();
        int gamma = criterion.gamma();
        boolean oneSided = !design.isTwoSided();
        int sign = oneSided ? design.sign(variant.primaryZ()) : 0;
        Integer minStudies = oneSided ? conjunction.lowerBound(test, logBoundLevels[place]) : null;
        double na = Double.NaN;
        if (conjunction.studies() < gamma) {
            return new VariantResult(criterion, variant, sign, na, na, null, na, na, na, na, false, minStudies, 0);
        }
        Evidence evidence = tested.evidence(gamma);
        double adjusted = logAdjusted[place][index];
        boolean replicated = Procedure.rejects(adjusted, design.alpha());
        int locus = replicated ? loci.numberAt(place, variant.site()) : 0;
        if (!oneSided) {
            int stronger = evidence.favoursNegative(test) ? -1 : 1;
            return new VariantResult(
                    criterion,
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
                criterion,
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
