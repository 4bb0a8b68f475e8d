package org.replispark.analysis.loci;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.clump.Signal;
import org.replispark.analysis.correct.Corrections;
import org.replispark.analysis.decide.PooledEffect;
import org.replispark.analysis.design.Scales;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.known.KnownPositions;
import org.replispark.analysis.ld.Proxy;
import org.replispark.genome.Genes;
import org.replispark.stats.effects.MetaAnalysis;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.variant.Site;

/**
 * A row of the leads table: one locus of the primary study, in one setting.
 *
 * @param lead the locus's most significant variant in the primary
 * @param region the number that it shares with the loci whose leads lie within the distance of its own
 * @param signal what the reference panel says of it; null unless the loci were found by LD
 * @param tested the variant that stands for the locus, with every measure. An untested locus has the one that γ = 1 would test, or else the lead
 * @param verdict whether it replicates in γ studies
 * @param pooled whether it does in all of them together
 * @param units which studies' effects may be pooled, as far as the files and the leads show
 * @param known the nearest variant that has been reported before; null for a new locus, and without {@code --known}
 */
public record Locus(
        Setting setting,
        Described lead,
        Extent extent,
        int region,
        @Nullable Signal signal,
        Described tested,
        Verdict verdict,
        PooledVerdict pooled,
        Scales units,
        KnownPositions.@Nullable Nearest known,
        List<Caution> cautions) {
    /** A neighbour whose |z| in the primary is less than this fraction of the lead's may be another signal. */
    private static final double LEAST_OF_LEAD = 0.9;

    /** Which of the locus's variants stands for it. */
    public enum TestedAs {
        LEAD,
        NEIGHBOUR,
        WEAKER_NEIGHBOUR
    }

    /** From the locus's first selected variant to its last, and how many there are. */
    public record Extent(int start, int end, long variants) {}

    /**
     * A variant, and what follows from it whatever γ is.
     *
     * @param corrected the variant as it is tested, after the run's {@link Corrections}
     * @param correctedBeta the primary's effect, corrected for the winner's curse
     * @param proxies by the number of each follow-up study whose measures are a proxy's
     */
    public record Described(
            Variant variant,
            Variant corrected,
            double correctedBeta,
            PooledEffect pooled,
            Genes.@Nullable Nearest gene,
            NavigableMap<Integer, Proxy> proxies) {
        /** The variant's id, with its phenotype; or else with its nearest gene, which beside a phenotype would be taken for one. */
        public String name() {
            Site site = variant.site();
            return gene == null || site.phenotype() != null ? pairName(site) : site.label() + " (" + gene.name() + ")";
        }

        /** The follow-up studies' meta-analysis, for a reader: that of no study if they are in different units, where it means nothing. */
        public MetaAnalysis followUpEffect(Scales units) {
            return (units.agreeAmong(variant.z()) ? pooled : PooledEffect.NONE).followUps();
        }

        /** The same with the primary study, if both that and some follow-up study give an effect. */
        public MetaAnalysis.Estimate combinedEffect(Scales units) {
            return pooled.followUps().studies() > 0
                            && !Double.isNaN(variant.inPrimary(Measure.SE))
                            && units.agreeWithPrimary(variant.z())
                    ? pooled.combined()
                    : MetaAnalysis.Estimate.NONE;
        }

        /** The effect allele's frequency in the first study that gives it. */
        public double frequency() {
            return !variant.carries(Measure.EAF)
                    ? Double.NaN
                    : Arrays.stream(variant.inAll(Measure.EAF))
                            .filter(Double::isFinite)
                            .findFirst()
                            .orElse(Double.NaN);
        }
    }

    public enum Status {
        REPLICATED,
        NOT_REPLICATED,
        UNTESTED
    }

    /**
     * Whether the locus replicates, and the logarithms that say so.
     *
     * @param sign the tested direction, +1 or −1; 0 if there is none
     * @param reason why it is not replicated
     */
    public record Verdict(
            Status status,
            int sign,
            double logP,
            double logAdjusted,
            double logRValue,
            @Nullable Reason reason) {}

    /** For example "rs12740374 for SORT1", or the variant alone in a run of one trait. */
    public static String pairName(Site site) {
        return site.label() + (site.phenotype() == null ? "" : " for " + site.phenotype());
    }

    Locus withCautions(List<Caution> found) {
        return new Locus(setting, lead, extent, region, signal, tested, verdict, pooled, units, known, found);
    }

    public boolean isReplicated() {
        return verdict.status() == Status.REPLICATED;
    }

    /** See {@link Described#followUpEffect}. */
    public MetaAnalysis followUpEffect() {
        return tested.followUpEffect(units);
    }

    public TestedAs testedAs() {
        if (site().equals(leadSite())) {
            return TestedAs.LEAD;
        }
        return Math.abs(variant().primaryZ())
                        >= LEAST_OF_LEAD * Math.abs(lead.variant().primaryZ())
                ? TestedAs.NEIGHBOUR
                : TestedAs.WEAKER_NEIGHBOUR;
    }

    public Variant variant() {
        return tested.variant();
    }

    /** How many follow-up studies count for its variant. One that lies inside the primary does not. */
    public int studies() {
        return tested.corrected().studies();
    }

    public Site leadSite() {
        return lead.variant().site();
    }

    public Site site() {
        return variant().site();
    }

    /** The sign of each follow-up study's effect, for the effect allele: +, -, 0, or ? if it lacks the variant. */
    public String directions() {
        return directionsOf(variant());
    }

    public static String directionsOf(Variant variant) {
        return Arrays.stream(variant.z())
                .mapToObj(z -> Double.isNaN(z) ? "?" : z > 0 ? "+" : z < 0 ? "-" : "0")
                .collect(Collectors.joining());
    }
}
