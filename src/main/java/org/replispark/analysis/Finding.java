package org.replispark.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.replispark.stats.Procedure;

/**
 * The answer for one criterion.
 *
 * @param logThreshold the largest replication ln p that is declared replicated; NaN if none is
 * @param discoveries how many variants each valid procedure would declare, the chosen one included
 * @param estimates one for each λ
 */
public record Finding(
        Criterion criterion,
        long selected,
        long tested,
        long replicated,
        double logThreshold,
        Map<Procedure, Long> discoveries,
        List<Locus> loci,
        List<Pi0Estimate> estimates) {

    /** The estimate whose λ is nearest to the paper's 1/2. */
    public Pi0Estimate headline() {
        return estimates.stream()
                .min(Comparator.comparingDouble(
                        estimate -> Math.abs(estimate.exact().lambda() - 0.5)))
                .orElseThrow();
    }
}
