package org.replispark.analysis.ld;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.clump.Signal;
import org.replispark.analysis.panel.Hit;
import org.replispark.sumstats.variant.Site;

/** Judges whether the panel has the leads, and whether the primary's Z-scores follow its LD. docs/checks.md has the main thresholds. */
final class LdChecks {
    // Variants that the panel links, and the primary does not.
    private static final double LEAST_LEAD_Z = 5;
    private static final double LINKED_R2 = 0.5;
    private static final double LEAST_OF_EXPECTED = 0.25;
    private static final int FEWEST_VARIANTS = 3;
    private static final double MOST_CONTRADICTING = 0.25;
    private static final double MOST_LOCI = 0.1;

    // Variants that the primary links, and the panel does not.
    private static final double LEAST_PEAK_Z = 6;
    private static final int CLOSE_BASES = 50_000;
    private static final double NEARLY_AS_STRONG = 0.8;
    private static final double UNLINKED_R2 = 0.1;
    private static final int FEWEST_UNLINKED = 10;
    private static final double MOST_UNLINKED = 0.6;

    private static final int FEWEST_LEADS = 5;

    private static final String ADVICE =
            "The panel may be of another ancestry, or its genotypes may not belong to its variants. Then signals are miscounted and proxies are wrong.";

    private LdChecks() {}

    /** A panel that has none of the selected variants draws another warning. */
    static Optional<Warning> ofCoverage(List<Signal> signals) {
        long inPanel = signals.stream().filter(Signal::isLeadInPanel).count();
        boolean isSparse = signals.size() >= FEWEST_LEADS
                && 2 * inPanel < signals.size()
                && signals.stream().anyMatch(signal -> signal.index() != null);
        return !isSparse
                ? Optional.empty()
                : Optional.of(
                        new Warning(
                                "ld_sparse",
                                "the panel has " + (inPanel == 0 ? "none" : "only " + Words.count(inPanel)) + " of the "
                                        + Words.count(signals.size()) + " leads.",
                                "The others get no proxies, and their signals are not told apart by LD. Give a denser panel, or one of every chromosome."));
    }

    /** Beside a strong lead, a variant's Z-score is expected to be r times the lead's. */
    static Optional<Warning> ofLinked(Collection<Neighbourhood> neighbourhoods) {
        int checked = 0;
        List<Site> contradicted = new ArrayList<>();
        for (Neighbourhood around : neighbourhoods) {
            Hit reference = around.reference();
            double[] fractions = reference == null || Math.abs(reference.z()) < LEAST_LEAD_Z
                    ? new double[0]
                    : around.variants().stream()
                            .filter(variant -> variant.hasSign()
                                    && variant.r() * variant.r() >= LINKED_R2
                                    && variant.position() != reference.site().position())
                            .mapToDouble(variant -> variant.z() / (variant.r() * reference.z()))
                            .toArray();
            long low = Arrays.stream(fractions)
                    .filter(fraction -> fraction < LEAST_OF_EXPECTED)
                    .count();
            checked += fractions.length >= FEWEST_VARIANTS ? 1 : 0;
            if (low >= FEWEST_VARIANTS && low > MOST_CONTRADICTING * fractions.length) {
                contradicted.add(around.lead().site());
            }
        }
        return contradicted.size() <= MOST_LOCI * checked
                ? Optional.empty()
                : Optional.of(new Warning(
                        "ld_mismatch",
                        "the primary's Z-scores contradict the panel's LD at " + contradicted.size() + " of "
                                + Words.count(checked, "lead", "leads") + " that could be checked ("
                                + named(contradicted)
                                + "): variants in strong LD with them show no effect, or the opposite one.",
                        ADVICE + " Or the primary's effect alleles are wrong."));
    }

    /** Close to the top of a peak, a variant that is nearly as strong is nearly always in LD with it. */
    static Optional<Warning> ofUnlinked(Collection<Neighbourhood> neighbourhoods) {
        int strong = 0;
        int unlinked = 0;
        List<Site> leads = new ArrayList<>();
        for (Neighbourhood around : neighbourhoods) {
            Hit reference = around.reference();
            double[] r2 = reference == null || !isTopOfPeak(around)
                    ? new double[0]
                    : around.variants().stream()
                            .filter(variant -> variant.position()
                                            != reference.site().position()
                                    && Math.abs(variant.position()
                                                    - reference.site().position())
                                            <= CLOSE_BASES
                                    && Math.abs(variant.z())
                                            >= NEARLY_AS_STRONG
                                                    * Math.abs(around.lead().z())
                                    && !Double.isNaN(variant.r()))
                            .mapToDouble(variant -> variant.r() * variant.r())
                            .toArray();
            int own =
                    (int) Arrays.stream(r2).filter(value -> value < UNLINKED_R2).count();
            strong += r2.length;
            unlinked += own;
            if (own > 0) {
                leads.add(around.lead().site());
            }
        }
        return unlinked < FEWEST_UNLINKED || unlinked <= MOST_UNLINKED * strong
                ? Optional.empty()
                : Optional.of(new Warning(
                        "ld_mismatch",
                        "the primary's Z-scores contradict the panel's LD: " + unlinked + " of " + strong
                                + " variants that are close to a lead and nearly as strong show no LD with it (at "
                                + named(leads) + ").",
                        ADVICE));
    }

    /** A table of independent hits has no peaks. It is told by its lack of null variants. */
    private static boolean isTopOfPeak(Neighbourhood around) {
        double top = Math.abs(around.lead().z());
        return top >= LEAST_PEAK_Z
                && around.variants().stream().allMatch(variant -> Math.abs(variant.z()) <= top)
                && around.variants().stream().anyMatch(variant -> Math.abs(variant.z()) < 1);
    }

    private static String named(List<Site> sites) {
        return Words.and(
                sites.stream()
                        .sorted()
                        .map(site -> Words.printable(Words.clip(site.label())))
                        .toList(),
                3);
    }
}
