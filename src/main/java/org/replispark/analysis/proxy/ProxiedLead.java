package org.replispark.analysis.proxy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.ld.Proxy;
import org.replispark.analysis.panel.Hit;
import org.replispark.analysis.panel.Panels;
import org.replispark.analysis.scan.ScannedStudies;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.variant.Site;

/**
 * A lead whose gaps have been filled by proxies.
 *
 * @param variant with a proxy's measures for each study that has one
 * @param proxies by the number of the follow-up study
 */
public record ProxiedLead(Variant variant, NavigableMap<Integer, Proxy> proxies) {
    private static final int FEWEST_COMPARED = 5;

    /** By site, for those of some leads that get a proxy in any study. The leads must carry every measure. */
    public static Map<Site, ProxiedLead> find(RunContext context, ScannedStudies input, Collection<Variant> leads) {
        if (input.ld().proxies().count() == 0) {
            return Map.of();
        }
        ProxyJoin.Lacking lacking = new ProxyJoin.Lacking(new HashMap<>());
        Map<Long, Variant> byHash = new HashMap<>();
        for (Variant lead : leads) {
            BitSet studies = new BitSet();
            IntStream.range(0, lead.z().length)
                    .filter(study -> Double.isNaN(lead.z()[study]))
                    .forEach(studies::set);
            if (!studies.isEmpty()) {
                lacking.byLead().put(Hit.hashOf(lead.site()), studies);
                byHash.put(Hit.hashOf(lead.site()), lead);
            }
        }
        Map<Site, ProxiedLead> found = new HashMap<>();
        for (ProxyResult result : byHash.isEmpty() ? List.<ProxyResult>of() : ProxyJoin.of(context, input, lacking)) {
            Variant lead = Objects.requireNonNull(byHash.get(result.proxy().lead()));
            ProxiedLead own =
                    found.computeIfAbsent(lead.site(), absent -> new ProxiedLead(lead.copy(), new TreeMap<>()));
            own.proxies.put(result.study(), result.proxy());
            for (int measure = 0; measure < result.measures().length; measure++) {
                own.variant.followUps()[measure][result.study()] = result.measures()[measure];
            }
        }
        return found;
    }

    /** Names each study whose frequencies at its proxies are far from its panel's. docs/checks.md has the main thresholds. */
    public static List<Warning> warningsOn(Collection<ProxiedLead> leads, Design design) {
        List<Warning> warnings = new ArrayList<>();
        IntStream.range(0, design.followUps().size()).forEach(study -> {
            double[] gaps = leads.stream()
                    .flatMap(lead -> Stream.ofNullable(lead.proxies.get(study))
                            .map(proxy ->
                                    Math.abs(proxy.frequency() - lead.variant.inFollowUps(Measure.EAF)[study])))
                    .mapToDouble(Double::doubleValue)
                    .filter(Double::isFinite)
                    .toArray();
            long far = Arrays.stream(gaps).filter(gap -> gap > Panels.FAR_APART).count();
            if (gaps.length >= FEWEST_COMPARED && far > Panels.MOST_FAR_APART * gaps.length) {
                warnings.add(new Warning(
                                "ld_frequency",
                                "at " + far + " of its " + gaps.length
                                        + " proxies, its allele frequency differs from the panel's by more than "
                                        + Panels.FAR_APART + ".",
                                "If the panel is of another ancestry, the proxies may be poor. Give the study its own in the sheet's column ld, or give --proxy-r2 off.")
                        .about(Words.printable(design.followUps().get(study))));
            }
        });
        return warnings;
    }
}
