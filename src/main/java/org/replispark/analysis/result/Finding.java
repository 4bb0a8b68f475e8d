package org.replispark.analysis.result;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.replispark.analysis.decide.Pi0Estimate;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.stats.multiple.Procedure;

/**
 * The answer for one setting.
 * @param share the estimated share of the tested variants that replicate; NaN where π0 is
 *
 * @param logThreshold the largest replication ln p that is declared replicated; NaN if none is
 * @param discoveries how many variants each valid procedure would declare, the chosen one included
 * @param segments the number of runs of neighbouring replicated variants
 * @param loci those of the primary study, if it has any
 * @param estimates one for each λ
 * @param phenotypes by name, those that have a pair in the widest selection; none for studies of one trait
 */
public record Finding(
        Setting setting,
        long selected,
        long tested,
        long replicated,
        double share,
        double logThreshold,
        Map<Procedure, Long> discoveries,
        int segments,
        Optional<LocusFinding> loci,
        List<Pi0Estimate> estimates,
        List<PhenotypeFinding> phenotypes) {

    /** The estimate whose λ is nearest to the paper's 1/2. */
    public Pi0Estimate headline() {
        return estimates.stream()
                .min(Comparator.comparingDouble(
                        estimate -> Math.abs(estimate.exact().lambda() - 0.5)))
                .orElseThrow();
    }
}
