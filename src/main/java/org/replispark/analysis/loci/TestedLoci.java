package org.replispark.analysis.loci;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.align.AlignedVariants;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.correct.Corrections;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Scales;
import org.replispark.analysis.known.KnownPositions;
import org.replispark.genome.Genes;

/**
 * What the tests of the loci show. They run on the driver, and start no Spark job.
 *
 * @param bySetting empty if there are no loci: for want of a primary study or a list, or since they are too many
 * @param units which studies' effects may be pooled, as far as the files and the leads show
 */
public record TestedLoci(List<LocusFinding> bySetting, Scales units, FrequencyCheck frequencies) {
    static TestedLoci none(Design design) {
        return new TestedLoci(List.of(), design.scales(), new FrequencyCheck(List.of(), 0));
    }

    /** The loci of every setting. */
    public List<Locus> all() {
        return bySetting.stream().flatMap(found -> found.loci().stream()).toList();
    }

    /** Tests every tier's loci. {@code variants} are all the members that some result names. */
    static TestedLoci of(
            AlignedVariants aligned,
            Corrections corrections,
            List<TierLoci> tiers,
            Collection<Variant> variants,
            @Nullable KnownPositions known,
            @Nullable Genes genes) {
        Design design = aligned.design();
        List<LocusTests> byTier = design.selections().stream()
                .map(setting -> new LocusTests(aligned, corrections, setting, tiers.get(setting.tier()), genes))
                .toList();
        List<CohortRecord> strictest = byTier.get(0).cohorts();
        LocusTests.Background background = new LocusTests.Background(
                design.scales()
                        .withUnlikePrimary(study ->
                                study < strictest.size() && strictest.get(study).isUnlikePrimary()),
                new FrequencyCheck(variants, design.followUps().size()),
                known);
        return new TestedLoci(
                design.settings().parallelStream()
                        .map(setting -> byTier.get(setting.tier()).at(setting, background))
                        .toList(),
                background.units(),
                background.frequencies());
    }
}
