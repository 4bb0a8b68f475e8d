package org.replispark.analysis.proxy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.ld.Proxies;
import org.replispark.analysis.ld.Proxy;
import org.replispark.analysis.match.AlignedRow;
import org.replispark.analysis.match.Association;
import org.replispark.analysis.panel.Hit;
import org.replispark.analysis.panel.SameVariant;
import org.replispark.analysis.scan.ScannedStudies;
import org.replispark.ld.panel.Panel;
import org.replispark.source.scan.PackedRow;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Blocks;
import org.replispark.spark.Codec;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.spark.Shared;
import org.replispark.spark.Tuning;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/** Joins the proxies of the leads that some study lacks to the follow-up studies' rows, and keeps the best that each study has. */
final class ProxyJoin {
    private ProxyJoin() {}

    /** For each lead that some studies lack, by its {@link Hit#hashOf}, which they are. */
    record Lacking(HashMap<Long, BitSet> byLead) implements Serializable {}

    /** A proxy under one of its keys. */
    private record Keyed(Proxy proxy, int key) {
        static final Codec<Keyed> CODEC = new Codec<>() {
            @Override
            public void write(BlockWriter block, Keyed keyed) {
                Proxy.CODEC.write(block, keyed.proxy());
                block.putInt(keyed.key());
            }

            @Override
            public Keyed read(BlockReader block) {
                return new Keyed(Proxy.CODEC.read(block), block.getInt());
            }
        };

        VariantKey variantKey() {
            return proxy.keys().get(key);
        }
    }

    static Collection<ProxyResult> of(RunContext context, ScannedStudies input, Lacking lacking) {
        Shared<Lacking> shared = context.broadcast(lacking, Lacking.class);
        Proxies proxies = input.ld().proxies();
        Design design = input.design();
        int partitions = Tuning.partitions(
                proxies.count() * design.followUps().size(), context.tuning().partitionRows());
        JavaRDD<Keyed> wanted = proxies.all()
                .filter(proxy -> shared.get().byLead().containsKey(proxy.lead()))
                .flatMap(proxy -> IntStream.range(0, proxy.keys().size())
                        .mapToObj(key -> new Keyed(proxy, key))
                        .iterator());
        JavaRDD<PackedRow> rows = Blocks.exchange(
                        input.followUpRows(),
                        PackedRow.codec(),
                        partitions,
                        row -> Math.floorMod(row.keyHash(matchOf(row)), partitions))
                .values();
        JavaRDD<ProxyResult> best = Blocks.exchange(
                        wanted,
                        Keyed.CODEC,
                        partitions,
                        keyed -> Math.floorMod(keyed.variantKey().hash(), partitions))
                .values()
                .zipPartitions(
                        rows,
                        (own, ownRows) ->
                                bestOf(join(own, ownRows, design, shared.get())).iterator());
        return bestOf(Blocks.of(best, ProxyResult.class).collect().stream());
    }

    private static Match matchOf(PackedRow row) {
        return row.route() == Route.ID ? Match.ID : Match.POSITION;
    }

    private static Collection<ProxyResult> bestOf(Stream<ProxyResult> results) {
        return results.collect(Collectors.toMap(ProxyResult::key, Function.identity(), ProxyResult::better))
                .values();
    }

    private static Stream<ProxyResult> join(
            Iterator<Keyed> wanted, Iterator<PackedRow> rows, Design design, Lacking lacking) {
        Map<VariantKey, List<Proxy>> proxies = new HashMap<>();
        wanted.forEachRemaining(keyed -> proxies.computeIfAbsent(keyed.variantKey(), absent -> new ArrayList<>(1))
                .add(keyed.proxy()));
        KeyBloomFilter filter = KeyBloomFilter.of(
                proxies.keySet().stream().mapToLong(VariantKey::hash).toArray());
        Map<VariantKey, List<Association>> found = new HashMap<>();
        rows.forEachRemaining(packed -> {
            if (filter.mayContain(packed.keyHash(matchOf(packed)))) {
                Association row = Association.of(packed.study(), packed.row());
                // A row without alleles cannot say which way its effect goes.
                if (row.site().effectAllele() != null) {
                    found.computeIfAbsent(VariantKey.of(matchOf(packed), row.site()), absent -> new ArrayList<>())
                            .add(row);
                }
            }
        });
        List<Panel> panels = design.ld().panels();
        int[] panelOf = design.followUps().stream()
                .mapToInt(study -> Optional.ofNullable(design.ld().proxyPanelOf(study))
                        .map(panels::indexOf)
                        .orElse(-1))
                .toArray();
        return found.entrySet().stream().flatMap(ofKey -> {
            Map<Integer, List<Association>> byStudy =
                    ofKey.getValue().stream().collect(Collectors.groupingBy(Association::study));
            return proxies.getOrDefault(ofKey.getKey(), List.of()).stream()
                    .flatMap(proxy -> Objects.requireNonNull(lacking.byLead().get(proxy.lead())).stream()
                            .filter(study -> panelOf[study] == proxy.panel() && byStudy.containsKey(study))
                            .boxed()
                            .flatMap(study ->
                                    resultOf(proxy, study, Objects.requireNonNull(byStudy.get(study)), design)
                                            .stream()));
        });
    }

    private static Optional<ProxyResult> resultOf(Proxy proxy, int study, List<Association> rows, Design design) {
        return Optional.ofNullable(SameVariant.among(rows, proxy.asHit().asReference(), design.palindromic()))
                .map(row -> new ProxyResult(
                        asSpeltBy(row, proxy),
                        study,
                        Measure.REPORTED.stream().mapToDouble(row::get).toArray()));
    }

    /** A reader will look the allele up in the study's file, which may have it on the other strand than the panel, or spell an indel otherwise. */
    private static Proxy asSpeltBy(AlignedRow row, Proxy proxy) {
        Site own = row.row().site();
        Site site = proxy.site();
        String inPhase = row.sign() > 0 ? own.effectAllele() : own.otherAllele();
        String other = row.sign() > 0 ? own.otherAllele() : own.effectAllele();
        return inPhase == null
                ? proxy
                : new Proxy(
                        proxy.lead(),
                        proxy.panel(),
                        new Site(site.id(), site.contig(), site.position(), inPhase, other),
                        proxy.frequency(),
                        proxy.r2(),
                        proxy.offset());
    }
}
