package org.replispark.analysis.ld;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.clump.Clumps;
import org.replispark.analysis.clump.LdClumps;
import org.replispark.analysis.clump.SelectedVariant;
import org.replispark.analysis.clump.Signal;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.PrimaryOrder;
import org.replispark.analysis.panel.Hit;
import org.replispark.analysis.panel.OpenPanel;
import org.replispark.analysis.panel.Panels;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.spark.Blocks;
import org.replispark.spark.Shared;
import org.replispark.sumstats.variant.Site;

/**
 * What the reference panels show around the leads. All of it is found while the primary's rows are still cached. Without a panel it is empty.
 *
 * @param panel the one that clumps
 * @param neighbourhoods of the strongest leads
 */
public record LeadLd(
        @Nullable OpenPanel panel,
        Proxies proxies,
        Map<Site, Neighbourhood> neighbourhoods,
        boolean usesChain,
        List<Warning> warnings) {
    public static LeadLd find(RunContext context, Design design, Panels panels, SelectedRows selected, Clumps clumps) {
        boolean isWanted = design.ld().primary() != null || design.ld().wantsProxies();
        List<Signal> signals = clumps instanceof LdClumps byLd
                ? IntStream.range(0, design.tiers())
                        .boxed()
                        .flatMap(tier -> byLd.at(tier).signals().stream())
                        .toList()
                : List.of();
        List<Hit> leads = !isWanted || clumps.count(selected.count()) > design.mostLoci()
                ? List.of()
                : clumps instanceof LdClumps
                        ? signals.stream().map(Signal::lead).distinct().toList()
                        : context.job(
                                Panels.JOB,
                                () -> leadsAmong(
                                        panels.hits(), context.broadcast(clumps, Clumps.class), design.order()));
        Proxies proxies = Proxies.find(context, design, panels, leads);
        OpenPanel panel = panels.primary();
        List<Warning> warnings = new ArrayList<>(panels.warnings());
        if (panel == null) {
            return new LeadLd(null, proxies, Map.of(), panels.usesChain(), warnings);
        }
        Map<Hit, Hit> indexes = new HashMap<>();
        signals.stream()
                .filter(signal -> signal.index() != null)
                .forEach(signal -> indexes.putIfAbsent(signal.lead(), signal.index()));
        Map<Site, Neighbourhood> neighbourhoods = context.job(
                Panels.JOB,
                () -> Neighbourhoods.find(
                        context, design, panel, selected, leads, lead -> indexes.getOrDefault(lead, lead)));
        Stream.of(
                        LdChecks.ofCoverage(clumps instanceof LdClumps byLd ? byLd.signals() : List.of()),
                        LdChecks.ofLinked(neighbourhoods.values())
                                .or(() -> LdChecks.ofUnlinked(neighbourhoods.values())))
                .flatMap(Optional::stream)
                .forEach(warning -> warnings.add(warning.about(Words.printable(
                        Objects.requireNonNull(design.ld().primary()).location()))));
        return new LeadLd(panel, proxies, neighbourhoods, panels.usesChain(), warnings);
    }

    /** A variant that ties with its lead at the same position comes too, which does no harm. */
    private static List<Hit> leadsAmong(JavaRDD<Hit> hits, Shared<Clumps> clumps, PrimaryOrder order) {
        JavaRDD<Hit> leads = hits.filter(hit -> {
            Clumps.Lead lead = clumps.get().leadOf(new SelectedVariant.Of(hit.site(), order.of(hit.z())));
            return lead != null
                    && lead.order() == order.of(hit.z())
                    && (!lead.site().hasPosition()
                            || lead.site().position() == hit.site().position());
        });
        return Blocks.of(leads, Hit.CODEC).collect();
    }

    /** How far a regional plot reaches from its lead. */
    public static long reachOf(Design design) {
        return Neighbourhoods.reachOf(design);
    }
}
