package org.replispark.analysis.ld;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.panel.Hit;
import org.replispark.analysis.panel.OpenPanel;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.sumstats.variant.Site;

/** Gathers what the regional plots draw around the strongest leads. Its size is bounded, whatever the study and the panel. */
final class Neighbourhoods {
    private static final int MOST_LEADS = 100;
    private static final int VARIANTS_IN_ALL = 60_000;
    private static final int MOST_VARIANTS_A_LEAD = 2_000;

    /** The plot reaches as far as the locus does, but within these bounds. */
    private static final long LEAST_REACH = 100_000;

    private static final long MOST_REACH = 2_000_000;

    private Neighbourhoods() {}

    static long reachOf(Design design) {
        return Math.max(LEAST_REACH, Math.min(MOST_REACH, design.locusDistance()));
    }

    /** By lead. {@code references} gives the variant that r is taken with. */
    static Map<Site, Neighbourhood> find(
            RunContext context,
            Design design,
            OpenPanel panel,
            SelectedRows rows,
            List<Hit> all,
            UnaryOperator<Hit> references) {
        Hit[] leads = all.stream()
                .filter(lead -> lead.site().hasPosition())
                .sorted(Comparator.comparingDouble((Hit lead) -> design.order().of(lead.z()))
                        .thenComparing(Hit::site))
                .limit(MOST_LEADS)
                .sorted(Comparator.comparing(Hit::site))
                .toArray(Hit[]::new);
        if (leads.length == 0) {
            return Map.of();
        }
        List<NeighbourSample.Kept> samples = new NeighbourSample(
                        leads, reachOf(design), Math.min(MOST_VARIANTS_A_LEAD, VARIANTS_IN_ALL / leads.length))
                .draw(rows);
        List<LdQuery> queries = samples.stream()
                .map(kept -> new LdQuery(references.apply(leads[kept.lead()]), kept.hits()))
                .toList();
        List<LdQuery.Answer> answers = LdQuery.answer(context, panel, queries);
        Map<Site, Neighbourhood> found = new HashMap<>();
        for (int i = 0; i < samples.size(); i++) {
            NeighbourSample.Kept kept = samples.get(i);
            LdQuery.Answer answer = answers.get(i);
            List<Neighbourhood.Neighbour> variants = IntStream.range(
                            0, kept.hits().size())
                    .boxed()
                    .sorted(Comparator.comparing(
                                    (Integer n) -> kept.hits().get(n).site())
                            .thenComparingDouble(n -> kept.hits().get(n).z()))
                    .map(n -> new Neighbourhood.Neighbour(
                            kept.hits().get(n).site().position(),
                            kept.hits().get(n).z(),
                            answer.r()[n],
                            answer.hasSign().get(n)))
                    .toList();
            Hit lead = leads[kept.lead()];
            found.put(
                    lead.site(),
                    new Neighbourhood(
                            lead, answer.isInPanel() ? queries.get(i).reference() : null, variants, kept.all()));
        }
        return found;
    }
}
