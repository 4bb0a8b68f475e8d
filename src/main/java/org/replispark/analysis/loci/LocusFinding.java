package org.replispark.analysis.loci;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.replispark.stats.multiple.Procedure;
import org.replispark.stats.multiple.Share;

/**
 * The answer for the primary's loci in one setting.
 *
 * @param loci in genome order
 * @param share of the tested loci that replicate
 * @param discoveries how many each valid procedure would declare, the chosen one included
 * @param cohorts each follow-up study's record; none without a primary
 * @param found how many some follow-up study has. The pooled test corrects for this number
 * @param strongestFirst the same loci, by their leads' |z| in the primary
 */
public record LocusFinding(
        List<Locus> loci,
        Share.Bounded share,
        Map<Procedure, Long> discoveries,
        List<CohortRecord> cohorts,
        long found,
        List<Locus> strongestFirst) {
    static LocusFinding of(
            List<Locus> loci, Share.Bounded share, Map<Procedure, Long> discoveries, List<CohortRecord> cohorts) {
        double[] sizes = loci.stream()
                .mapToDouble(locus -> Math.abs(locus.lead().variant().primaryZ()))
                .toArray();
        return new LocusFinding(
                loci,
                share,
                discoveries,
                cohorts,
                loci.stream().filter(locus -> locus.studies() > 0).count(),
                IntStream.range(0, sizes.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> -sizes[i]))
                        .map(loci::get)
                        .toList());
    }

    public long tested() {
        return loci.size() - count(Locus.Status.UNTESTED);
    }

    public long replicated() {
        return count(Locus.Status.REPLICATED);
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
