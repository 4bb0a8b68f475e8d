package org.replispark.analysis.ld;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.LdChoices;
import org.replispark.analysis.panel.Hit;
import org.replispark.analysis.panel.Panels;
import org.replispark.ld.panel.Panel;
import org.replispark.spark.Blocks;

/**
 * Every variant that could stand for a lead, cached on the executors. They are found before any follow-up study is read, so that one scan keeps
 * their rows too, and so that no result can choose among them.
 */
public record Proxies(JavaRDD<Proxy> all, long count) {
    static Proxies find(RunContext context, Design design, Panels panels, List<Hit> leads) {
        LdChoices ld = design.ld();
        JavaRDD<Proxy> found = context.spark().emptyRDD();
        List<Panel> used = design.followUps().stream()
                .flatMap(study -> Stream.ofNullable(ld.proxyPanelOf(study)))
                .distinct()
                .toList();
        if (used.isEmpty() || leads.isEmpty()) {
            return new Proxies(found, 0);
        }
        JavaRDD<Hit> spread =
                Blocks.parallelize(context.spark(), leads, Hit.CODEC).values();
        long distance = Math.min(design.locusDistance(), Integer.MAX_VALUE);
        for (Panel panel : used) {
            found = found.union(Objects.requireNonNull(panels.of(panel))
                    .byChromosome(
                            spread, leads.size(), new ProxySearch(ld.panels().indexOf(panel), distance, ld.proxyR2())));
        }
        JavaRDD<Proxy> cached =
                Blocks.of(found, Proxy.CODEC).cached(context.cache()).values();
        return new Proxies(cached, context.job("Finding proxies", cached::count));
    }
}
