package org.replispark.analysis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.replispark.stats.Adjustment;
import org.replispark.stats.Evidence;
import org.replispark.stats.Procedure;

/**
 * One procedure applied to the variants of one criterion: a list of scores to rank.
 *
 * @param reported whether each variant's adjusted p-value is wanted. Otherwise only the number of rejections is, and
 *     scores that cannot be rejected are never ranked.
 */
record Series(Criterion criterion, Procedure procedure, boolean reported, double logLargestRanked)
        implements Serializable {

    /** The chosen procedure for each criterion, in their order; then the others; then those for the lower bounds. */
    static List<Series> of(Design design) {
        List<Series> all = new ArrayList<>();
        design.criteria().forEach(criterion -> all.add(new Series(criterion, design.procedure(), true, 0)));
        for (Criterion criterion : design.criteria()) {
            for (Procedure procedure : Procedure.allValid(criterion.gamma(), design.isTwoSided())) {
                addCounted(all, criterion, procedure, design.alpha());
            }
        }
        if (!design.isTwoSided()) {
            for (Criterion criterion : design.criteria()) {
                addCounted(all, anyEffect(criterion), boundProcedure(design), design.alpha());
            }
        }
        return all;
    }

    /** The criterion from which {@code min_studies} starts: the same selection, at γ = 1. */
    static Criterion anyEffect(Criterion criterion) {
        return new Criterion(criterion.level(), criterion.q(), 1);
    }

    static Procedure boundProcedure(Design design) {
        return new Procedure(design.procedure().test(), Adjustment.BH);
    }

    static int indexOf(List<Series> all, Criterion criterion, Procedure procedure) {
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).criterion.equals(criterion) && all.get(i).procedure.equals(procedure)) {
                return i;
            }
        }
        return -1;
    }

    private static void addCounted(List<Series> all, Criterion criterion, Procedure procedure, double alpha) {
        if (indexOf(all, criterion, procedure) < 0) {
            all.add(new Series(criterion, procedure, false, procedure.logLargestRejectable(alpha)));
        }
    }

    /** Whether a score or filter value takes part in the ranking. */
    boolean ranks(double logValue) {
        return logValue < 0 && logValue <= logLargestRanked;
    }

    /** Receives what the variants contribute to the series, which it knows by their places in a list. */
    @FunctionalInterface
    interface Visitor {
        void visit(int series, int variant, Evidence evidence);
    }

    /** Visits each series in which each variant is tested. */
    static void forEachTest(List<Series> all, List<Variant> variants, Design design, Visitor visitor) {
        for (int index = 0; index < variants.size(); index++) {
            Variant variant = variants.get(index);
            TestedVariant tested = new TestedVariant(variant, design);
            for (int series = 0; series < all.size(); series++) {
                Criterion criterion = all.get(series).criterion;
                if (criterion.selects(variant) && tested.conjunction().studies() >= criterion.gamma()) {
                    visitor.visit(series, index, tested.evidence(criterion.gamma()));
                }
            }
        }
    }
}
