package org.replispark.analysis.known;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.ld.LdQuery;
import org.replispark.analysis.panel.Hit;
import org.replispark.analysis.panel.OpenPanel;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.variant.Site;

/**
 * Tells known signals from new ones by LD. A lead is known by the reported variant with which it has the highest r² above a threshold.
 * Failing that, a reported variant that the panel lacks cannot be ruled out, and the nearest such makes it known. So a signal is called new only if the
 * panel shows it to be independent of every reported variant within the distance.
 */
final class KnownByLd {
    private KnownByLd() {}

    /** For each lead that the panel has and that some reported variant is {@code near}. */
    static Map<Site, Optional<KnownPositions.Nearest>> find(
            RunContext context,
            OpenPanel panel,
            double threshold,
            List<Variant> leads,
            Function<Site, NavigableMap<Integer, String>> near) {
        List<LdQuery> queries = leads.stream()
                .map(lead -> new LdQuery(
                        new Hit(lead.site(), lead.primaryZ(), lead.inPrimary(Measure.EAF)),
                        near.apply(lead.site()).entrySet().stream()
                                .map(known -> new Hit(
                                        new Site(known.getValue(), lead.site().contig(), known.getKey(), null, null),
                                        Double.NaN,
                                        Double.NaN))
                                .toList()))
                .filter(query -> !query.others().isEmpty())
                .toList();
        Map<Site, Optional<KnownPositions.Nearest>> found = new HashMap<>();
        for (LdQuery.Answer answer : LdQuery.answer(context, panel, queries)) {
            LdQuery query = queries.get(answer.query());
            if (answer.isInPanel()) {
                found.put(query.reference().site(), bestOf(query, answer.r(), threshold));
            }
        }
        return found;
    }

    private static Optional<KnownPositions.Nearest> bestOf(LdQuery query, double[] r, double threshold) {
        int lead = query.reference().site().position();
        return IntStream.range(0, r.length)
                .filter(i -> Double.isNaN(r[i]) || r[i] * r[i] > threshold)
                .mapToObj(i -> {
                    Site known = query.others().get(i).site();
                    return new KnownPositions.Nearest(known.label(), Math.abs(known.position() - lead), r[i] * r[i]);
                })
                .min(Comparator.comparingDouble(
                                (KnownPositions.Nearest known) -> Double.isNaN(known.r2()) ? 0 : -known.r2())
                        .thenComparingInt(KnownPositions.Nearest::distance));
    }
}
