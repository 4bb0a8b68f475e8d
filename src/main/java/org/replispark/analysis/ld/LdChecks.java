package org.replispark.analysis.ld;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.clump.Signal;
import org.replispark.analysis.panel.Hit;
import org.replispark.sumstats.variant.Site;

/** Judges whether the primary's Z-scores follow the panel's LD. The thresholds are documented in docs/checks.md. */
final class LdChecks {
    // Variants that the panel links, and the primary does not.
    private static final double LEAST_LEAD_Z = 5;
    private static final double LINKED_R2 = 0.5;
    private static final double LEAST_OF_EXPECTED = 0.25;
    private static final int FEWEST_VARIANTS = 3;
    private static final double MOST_CONTRADICTING = 0.25;
    private static final double MOST_LOCI = 0.1;

    // Variants that the primary links, and the panel does not.
    private static final double MOST_CLUMP_R2 = 0.5;
    private static final int TWIN_BASES = 50_000;
    private static final double TWIN_Z = 0.1;
    private static final double TWIN_FREQUENCY = 0.1;
    private static final int FEWEST_TWINS = 5;
    private static final double MOST_TWINS = 0.15;

    private static final String ADVICE =
            "The panel may be of another ancestry, or its genotypes may not belong to its variants. Then signals are miscounted and proxies are wrong.";

    private LdChecks() {}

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

    /** Of two independent signals that are next to each other, only some in a hundred have nearly the same frequency and effect. */
    static Optional<Warning> ofSplit(List<Signal> signals, double clumpR2) {
        List<Hit> indexes = signals.stream()
                .flatMap(signal -> Stream.ofNullable(signal.index()))
                .filter(index -> index.site().hasPosition() && Math.abs(index.z()) >= LEAST_LEAD_Z)
                .sorted(Comparator.comparing(Hit::site))
                .toList();
        List<Site> twins = new ArrayList<>();
        for (int i = 1; i < indexes.size() && clumpR2 <= MOST_CLUMP_R2; i++) {
            Hit own = indexes.get(i);
            if (areClose(own.site(), indexes.get(i - 1).site()) && areAlike(own, indexes.get(i - 1))) {
                twins.add(own.site());
            }
        }
        return twins.size() < FEWEST_TWINS || twins.size() <= MOST_TWINS * indexes.size()
                ? Optional.empty()
                : Optional.of(new Warning(
                        "ld_mismatch",
                        "the primary's Z-scores contradict the panel's LD: " + twins.size() + " of " + indexes.size()
                                + " signals (" + named(twins)
                                + ") have nearly the Z-score and frequency of the one beside them, as if they were one, and yet the panel shows no LD between them.",
                        ADVICE));
    }

    private static boolean areClose(Site one, Site other) {
        return Objects.equals(one.contig(), other.contig())
                && Math.abs(one.position() - other.position()) <= TWIN_BASES;
    }

    private static boolean areAlike(Hit one, Hit other) {
        double frequency = one.z() * other.z() > 0 ? other.frequency() : 1 - other.frequency();
        return Math.abs(Math.abs(one.z() / other.z()) - 1) <= TWIN_Z
                && Math.abs(one.frequency() - frequency) <= TWIN_FREQUENCY * Math.min(frequency, 1 - frequency);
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
