package org.replispark.output.workbook;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.loci.Locus;
import org.replispark.stats.effects.MetaAnalysis;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.dialect.EffectScale;

/**
 * How the workbook shows effects: as ratios if the primary's file says that they are their logarithms, and otherwise as betas.
 *
 * @param name such as OR
 */
record Effects(String name, boolean areRatios, String format) {

    /** Effects and their bounds get the decimals that show two digits of the usual standard error. */
    static Effects of(@Nullable EffectScale scale, List<Locus> loci) {
        double usual = new Median()
                .evaluate(loci.stream()
                        .flatMapToDouble(locus -> Arrays.stream(locus.variant().inAll(Measure.SE))
                                .filter(Double::isFinite)
                                .limit(1))
                        .toArray());
        int decimals = Double.isNaN(usual) ? 3 : (int) Math.max(2, 1 - Math.floor(Math.log10(usual)));
        String format = decimals > 6 ? "0.00E+00" : "0." + "0".repeat(decimals);
        String ratio = scale == null ? null : scale.ratioName();
        return new Effects(ratio == null ? "beta" : ratio, ratio != null, format);
    }

    /** Adds the effect, and the bounds of its 95% confidence interval. */
    <T> void addTo(Sheet<T> sheet, String whose, String meaning, Function<T, MetaAnalysis.Estimate> estimate) {
        String start = whose.isEmpty() ? "" : whose + " ";
        sheet.number(
                start + (whose.isEmpty() && !areRatios ? "Beta" : name),
                meaning,
                format,
                row -> shown(estimate.apply(row), 0));
        sheet.number(start + "95% CI, lower", "", format, row -> shown(estimate.apply(row), -Normal.Z_95));
        sheet.number(start + "95% CI, upper", "", format, row -> shown(estimate.apply(row), Normal.Z_95));
    }

    private double shown(MetaAnalysis.Estimate estimate, double errors) {
        return shown(errors == 0 ? estimate.beta() : estimate.beta() + errors * estimate.se());
    }

    double shown(double beta) {
        return areRatios ? Math.exp(beta) : beta;
    }
}
