package org.replispark.analysis.ld;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.panel.Hit;
import org.replispark.analysis.panel.OpenPanel;
import org.replispark.analysis.panel.PanelChromosome;
import org.replispark.analysis.panel.PanelMatch;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Shared;
import org.replispark.sumstats.variant.Site;

/** Asks a panel for the LD of one variant with some others on its chromosome. */
public record LdQuery(Hit reference, List<Hit> others) {
    /**
     * What the panel says to the query with this number.
     *
     * @param isInPanel whether it has the reference
     * @param r for each of the others; NaN where the panel lacks either variant
     * @param hasSign where the sign of r can be relied on. It cannot if either variant is A/T or C/G
     */
    public record Answer(int query, boolean isInPanel, double[] r, BitSet hasSign) implements Serializable {}

    /** The other variants of all queries, packed, since they are too many for Java's serialization. */
    private record Packed(HashMap<Site, List<Integer>> byReference, byte[][] others) implements Serializable {}

    /** One for each query, in their order. */
    public static List<Answer> answer(RunContext context, OpenPanel panel, List<LdQuery> queries) {
        Packed packed = new Packed(new HashMap<>(), new byte[queries.size()][]);
        Map<Site, Hit> references = new HashMap<>();
        for (int number = 0; number < queries.size(); number++) {
            LdQuery query = queries.get(number);
            references.putIfAbsent(query.reference.site(), query.reference);
            packed.byReference
                    .computeIfAbsent(query.reference.site(), absent -> new ArrayList<>(1))
                    .add(number);
            BlockWriter block = new BlockWriter();
            query.others.forEach(hit -> Hit.CODEC.write(block, hit));
            packed.others[number] = block.take();
        }
        Shared<Packed> shared = context.broadcast(packed, Packed.class);
        return panel
                .collect(
                        context,
                        List.copyOf(references.values()),
                        Answer.class,
                        (chromosome, own) -> answer(chromosome, own, shared.get()))
                .stream()
                .sorted(Comparator.comparingInt(Answer::query))
                .toList();
    }

    private static List<Answer> answer(PanelChromosome chromosome, List<Hit> references, Packed packed)
            throws IOException {
        Map<Integer, LdQuery> queries = new HashMap<>();
        for (Hit reference : references) {
            for (int number : Objects.requireNonNull(packed.byReference.get(reference.site()))) {
                List<Hit> others = new ArrayList<>();
                for (BlockReader block = new BlockReader(packed.others[number]); block.hasMore(); ) {
                    others.add(Hit.CODEC.read(block));
                }
                queries.put(number, new LdQuery(reference, others));
            }
        }
        IdentityHashMap<Hit, PanelMatch> matches = new IdentityHashMap<>();
        chromosome
                .match(Stream.concat(
                                references.stream(), queries.values().stream().flatMap(query -> query.others.stream()))
                        .toList())
                .forEach(match -> matches.put(match.hit(), match));
        return queries.entrySet().stream()
                .map(query -> query.getValue().answer(query.getKey(), matches))
                .toList();
    }

    private Answer answer(int number, IdentityHashMap<Hit, PanelMatch> matches) {
        PanelMatch own = matches.get(reference);
        Answer answer = new Answer(number, own != null, new double[others.size()], new BitSet());
        for (int i = 0; i < others.size(); i++) {
            PanelMatch other = matches.get(others.get(i));
            answer.r[i] = own == null || other == null ? Double.NaN : own.r(other);
            answer.hasSign.set(i, own != null && other != null && own.hasSureStrand() && other.hasSureStrand());
        }
        return answer;
    }
}
