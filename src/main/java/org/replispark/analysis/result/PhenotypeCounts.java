package org.replispark.analysis.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.decide.ResultRange;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.spark.Blocks;

/**
 * How many of each phenotype's pairs are selected, tested and replicated, in every setting.
 *
 * @param byPhenotype three counts for each setting in turn. Of too many phenotypes, only the first by name are kept
 * @param most how many that is
 */
record PhenotypeCounts(TreeMap<String, long[]> byPhenotype, int most, boolean isCut) implements Serializable {
    static final PhenotypeCounts NONE = new PhenotypeCounts(new TreeMap<>(), 0, false);

    private static final int MOST_ROWS = 1_000_000;
    private static final int SELECTED = 0;
    private static final int TESTED = 1;
    private static final int REPLICATED = 2;
    private static final int EACH = 3;

    static PhenotypeCounts take(JavaRDD<ResultRange> ranges, Design design) {
        int settings = design.settings().size();
        return Blocks.of(ranges.map(range -> of(range, settings)), PhenotypeCounts.class)
                .merge(PhenotypeCounts::merge);
    }

    private static PhenotypeCounts of(ResultRange range, int settings) {
        TreeMap<String, long[]> byPhenotype = new TreeMap<>();
        range.forEachPhenotype((phenotype, from, to) -> {
            long[] counts = byPhenotype.computeIfAbsent(phenotype, absent -> new long[EACH * settings]);
            for (int setting = 0; setting < settings; setting++) {
                for (int index = from; index < to; index++) {
                    if (range.isSelected(setting, index)) {
                        counts[EACH * setting + SELECTED]++;
                        counts[EACH * setting + TESTED] += range.isTested(setting, index) ? 1 : 0;
                        counts[EACH * setting + REPLICATED] += range.isReplicated(setting, index) ? 1 : 0;
                    }
                }
            }
        });
        return new PhenotypeCounts(byPhenotype, MOST_ROWS / settings, false).trimmed();
    }

    private PhenotypeCounts merge(PhenotypeCounts other) {
        other.byPhenotype.forEach((phenotype, counts) -> byPhenotype.merge(phenotype, counts, (first, second) -> {
            Arrays.setAll(first, i -> first[i] + second[i]);
            return first;
        }));
        return new PhenotypeCounts(byPhenotype, most, isCut || other.isCut).trimmed();
    }

    private PhenotypeCounts trimmed() {
        boolean cuts = byPhenotype.size() > most;
        while (byPhenotype.size() > most) {
            byPhenotype.pollLastEntry();
        }
        return new PhenotypeCounts(byPhenotype, most, isCut || cuts);
    }

    /** The rows of the setting at an index in {@link Design#settings}, by name. */
    List<PhenotypeFinding> in(int index, Setting setting, Optional<LocusFinding> loci) {
        Optional<Map<String, List<Locus>>> grouped = loci.filter(any -> !byPhenotype.isEmpty())
                .map(found -> found.loci().stream()
                        .collect(Collectors.groupingBy(
                                locus -> Objects.requireNonNull(locus.site().phenotype()))));
        return byPhenotype.entrySet().stream()
                .map(own -> new PhenotypeFinding(
                        setting,
                        own.getKey(),
                        own.getValue()[EACH * index + SELECTED],
                        own.getValue()[EACH * index + TESTED],
                        own.getValue()[EACH * index + REPLICATED],
                        grouped.map(all -> all.getOrDefault(own.getKey(), List.of()))))
                .toList();
    }

    Optional<Warning> warning() {
        return !isCut
                ? Optional.empty()
                : Optional.of(
                        new Warning(
                                "too_many_phenotypes",
                                "More than " + Words.count(most)
                                        + " phenotypes have a selected pair, so only the first by name are in phenotypes.tsv and the report's table.",
                                "The other results have them all. Check that the right column names the phenotypes, or ask for fewer settings."));
    }
}
