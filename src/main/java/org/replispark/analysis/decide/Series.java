package org.replispark.analysis.decide;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.plan.Setting;
import org.replispark.stats.Adjustment;
import org.replispark.stats.Evidence;
import org.replispark.stats.multiple.Procedure;

/**
 * One procedure applied to the variants of one setting: a list of p-values to rank.
 * @param place that of its setting among the design's; for the lower bounds, of one with the same selection
 *
 * @param reported whether each variant's adjusted p-value is wanted. Otherwise only the number of rejections is, and
 *     p-values that cannot be rejected are never ranked.
 */
public record Series(Setting setting, int place, Procedure procedure, boolean reported, double logLargestRanked)
        implements Serializable {

    /** The chosen procedure for each setting, in their order; then the others; then those for the lower bounds. */
    public static List<Series> of(Design design) {
        List<Series> all = new ArrayList<>();
        List<Setting> settings = design.settings();
        settings.forEach(setting -> all.add(new Series(setting, all.size(), design.procedure(), true, 0)));
        for (Setting setting : design.settings()) {
            for (Procedure procedure : design.validProcedures(setting)) {
                addCounted(all, setting, settings.indexOf(setting), procedure, design.alpha());
            }
        }
        if (!design.isTwoSided()) {
            for (Setting setting : design.settings()) {
                addCounted(all, anyEffect(setting), settings.indexOf(setting), boundProcedure(design), design.alpha());
            }
        }
        return all;
    }

    /** The setting from which {@code min_studies} starts: the same selection, at γ = 1. */
    public static Setting anyEffect(Setting setting) {
        return setting.at(1);
    }

    public static Procedure boundProcedure(Design design) {
        return new Procedure(design.procedure().test(), Adjustment.BH);
    }

    public static int indexOf(List<Series> all, Setting setting, Procedure procedure) {
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).setting.equals(setting) && all.get(i).procedure.equals(procedure)) {
                return i;
            }
        }
        return -1;
    }

    private static void addCounted(List<Series> all, Setting setting, int place, Procedure procedure, double alpha) {
        if (indexOf(all, setting, procedure) < 0) {
            all.add(new Series(setting, place, procedure, false, procedure.logLargestRejectable(alpha)));
        }
    }

    /** Whether a p-value or filter value takes part in the ranking. */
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
                Setting setting = all.get(series).setting;
                if (variant.isSelectedIn(setting) && tested.conjunction().studies() >= setting.gamma()) {
                    visitor.visit(series, index, tested.evidence(setting.gamma()));
                }
            }
        }
    }
}
