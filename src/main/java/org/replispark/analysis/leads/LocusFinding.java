package org.replispark.analysis.leads;

import java.util.List;
import java.util.Map;
import org.replispark.stats.multiple.Procedure;
import org.replispark.stats.multiple.Share;

/**
 * The answer for the primary's loci in one setting.
 *
 * @param leads in genome order
 * @param share of the tested loci that replicate
 * @param discoveries how many each valid procedure would declare, the chosen one included
 * @param cohorts each follow-up study's record; none without a primary
 */
public record LocusFinding(
        List<Lead> leads, Share.Bounded share, Map<Procedure, Long> discoveries, List<CohortRecord> cohorts) {

    public long tested() {
        return leads.size() - count(Lead.Status.UNTESTED);
    }

    public long replicated() {
        return count(Lead.Status.REPLICATED);
    }

    private long count(Lead.Status status) {
        return leads.stream().filter(lead -> lead.verdict().status() == status).count();
    }
}
