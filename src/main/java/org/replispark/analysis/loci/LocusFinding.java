package org.replispark.analysis.loci;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.replispark.stats.multiple.Procedure;
import org.replispark.stats.multiple.Share;

/**
 * The answer for the primary's loci in one setting.
 *
 * @param loci in genome order
 * @param share of the tested loci that replicate
 * @param discoveries how many each valid procedure would declare, the chosen one included
 * @param cohorts each follow-up study's record; none without a primary
 */
public record LocusFinding(
        List<Locus> loci, Share.Bounded share, Map<Procedure, Long> discoveries, List<CohortRecord> cohorts) {

    public long tested() {
        return loci.size() - count(Locus.Status.UNTESTED);
    }

    public long replicated() {
        return count(Locus.Status.REPLICATED);
    }

    /** The loci that some follow-up study has, for whose number the pooled test corrects. */
    public long found() {
        return count(locus -> locus.studies() > 0);
    }

    /** The loci whose pooled verdict is this one or stronger. */
    public long reaching(PooledVerdict.Call call) {
        return count(locus -> locus.pooled().reaches(call));
    }

    /** The sign test of the pooled effects. */
    public double signP() {
        return CohortRecord.signP(reaching(PooledVerdict.Call.SAME_DIRECTION), found());
    }

    public List<Locus> failingFor(Reason reason) {
        return loci.stream().filter(locus -> locus.verdict().reason() == reason).toList();
    }

    public long count(Predicate<Locus> which) {
        return loci.stream().filter(which).count();
    }

    private long count(Locus.Status status) {
        return count(locus -> locus.verdict().status() == status);
    }

    /** How many regions hold some loci. */
    public long regionsOf(Predicate<Locus> which) {
        return loci.stream().filter(which).mapToInt(Locus::region).distinct().count();
    }
}
