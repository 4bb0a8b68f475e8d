package org.replispark.analysis.loci;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.clump.Clumps;
import org.replispark.analysis.clump.LdClumps;
import org.replispark.analysis.clump.Signal;
import org.replispark.analysis.correct.Corrections;
import org.replispark.analysis.ld.Proxy;
import org.replispark.analysis.proxy.ProxiedLead;
import org.replispark.sumstats.variant.Site;

/**
 * The loci of one tier, ready to be tested.
 *
 * @param loci in genome order
 * @param variants every member that a result names, with all its measures; a lead with those of its proxies too
 * @param proxied the leads that have proxies
 * @param signals by lead; empty unless the loci were found by LD
 */
record TierLoci(
        List<LocusMembers> loci,
        Map<LocusMembers.Member, Variant> variants,
        Map<Site, ProxiedLead> proxied,
        Map<Site, Signal> signals) {
    /** A lead that its proxies bring to γ studies is tested itself. Only if it still has too few does another member stand in. */
    static TierLoci of(
            int tier,
            Collection<LocusMembers> all,
            Clumps clumps,
            Map<LocusMembers.Member, Variant> variants,
            Map<Site, ProxiedLead> proxied,
            Corrections corrections) {
        TierLoci own = new TierLoci(
                all.stream().filter(locus -> locus.lead().tier() <= tier).toList(),
                proxied.isEmpty() ? variants : new HashMap<>(variants),
                new HashMap<>(),
                new HashMap<>());
        for (LocusMembers locus : own.loci) {
            ProxiedLead lead = proxied.get(locus.lead().site());
            if (lead != null) {
                own.proxied.put(locus.lead().site(), lead);
                own.variants.put(locus.lead(), lead.variant());
                locus.testLeadUpTo(corrections.apply(lead.variant()).studies());
            }
        }
        if (clumps instanceof LdClumps byLd) {
            byLd.signals().forEach(signal -> own.signals.put(signal.lead().site(), signal));
        }
        return own;
    }

    NavigableMap<Integer, Proxy> proxiesOf(LocusMembers.Member member) {
        ProxiedLead lead = proxied.get(member.site());
        return lead == null ? Collections.emptyNavigableMap() : lead.proxies();
    }

    /** By lead, numbered from 1 in genome order. Loci whose leads lie within the distance of each other, directly or through others, share one. */
    Map<Site, Integer> regions(long distance) {
        Function<Site, Site> placeOf = lead ->
                Optional.ofNullable(signals.get(lead)).map(Signal::place).orElse(lead);
        Map<Site, Integer> regions = new HashMap<>();
        Site last = null;
        int count = 0;
        for (Site lead : loci.stream()
                .map(locus -> locus.lead().site())
                .sorted(Comparator.comparing(placeOf))
                .toList()) {
            Site place = placeOf.apply(lead);
            boolean joins = last != null
                    && place.hasPosition()
                    && Objects.equals(place.contig(), last.contig())
                    && place.position() - last.position() <= distance;
            count += joins ? 0 : 1;
            regions.put(lead, count);
            last = place;
        }
        return regions;
    }
}
