package org.replispark.output.report;

import static org.replispark.output.report.Page.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.analysis.result.Finding;
import org.replispark.analysis.result.PhenotypeFinding;
import org.replispark.stats.tails.Normal;

/** The data of the report's table of phenotypes, and the choice of the loci that it leads to. A name stands once, however many rows have it. */
final class PhenotypeRows {
    /** The bytes that the page has for phenotypes and loci. An estimate that is too low only costs a second rendering, with half the loci. */
    private static final int ROOM = 8_000_000;

    // A phenotype takes its name, and a row in each setting.
    private static final int BYTES_A_NAME = 20;
    private static final int BYTES_A_PHENOTYPE = 30;

    // A locus takes a row in each setting, and its lead, with each study's result, in each tier.
    private static final int BYTES_A_ROW = 120;
    private static final int BYTES_A_LEAD = 160;
    private static final int BYTES_A_STUDY = 13;

    /** A setting's regional plots take about this much. In many settings they are thinned, and take no more in all. */
    private static final int BYTES_OF_REGIONS = 300_000;

    private static final int MOST_BYTES_OF_REGIONS = 1_500_000;

    /** The rows of all settings together. */
    private static final int MOST_ROWS = 100_000;

    /** The table is cut only once the loci have been thinned this much. */
    private static final int SPARED_THINNING = 8;

    private static final Comparator<Locus> STRONGEST =
            Comparator.comparingDouble(locus -> -Math.abs(locus.lead().variant().primaryZ()));

    private final Design design;
    private final int thinning;
    private final Map<String, Integer> numbers = new LinkedHashMap<>();

    PhenotypeRows(Design design, int thinning) {
        this.design = design;
        this.thinning = thinning;
    }

    /** Every phenotype that a row has referred to, by its number. */
    List<String> names() {
        return numbers.keySet().stream().map(Words::clip).toList();
    }

    int numberOf(String phenotype) {
        return numbers.computeIfAbsent(phenotype, absent -> numbers.size());
    }

    /** The loci that the page holds, the strongest first. Each phenotype has its strongest there before any has a second. */
    List<Locus> loci(Finding finding) {
        int each = BYTES_A_ROW * design.settings().size()
                + (BYTES_A_LEAD + BYTES_A_STUDY * design.studies().size()) * design.tiers();
        int phenotypes = Math.min(
                finding.phenotypes().size(), MOST_ROWS / design.settings().size());
        int regions = Math.min(
                MOST_BYTES_OF_REGIONS, BYTES_OF_REGIONS * design.settings().size());
        int most = (ROOM
                        - regions
                        - phenotypes
                                * (BYTES_A_NAME
                                        + BYTES_A_PHENOTYPE * design.settings().size()))
                / each
                / thinning;
        Set<@Nullable String> seen = new HashSet<>();
        List<Locus> first = new ArrayList<>();
        List<Locus> further = new ArrayList<>();
        for (Locus locus : finding.loci().map(LocusFinding::strongestFirst).orElse(List.of())) {
            (seen.add(locus.site().phenotype()) ? first : further).add(locus);
        }
        return Stream.concat(first.stream(), further.stream())
                .limit(Math.max(1, most))
                .sorted(STRONGEST)
                .toList();
    }

    /** The phenotypes that have a selected pair. Of too many, those with the strongest leads are kept, or without leads the most replicated pairs. */
    Map<String, @Nullable Object> of(Finding finding) {
        record Ranked(PhenotypeFinding own, double z) {}
        List<Ranked> all = finding.phenotypes().stream()
                .filter(own -> own.selected() > 0)
                .map(own -> new Ranked(
                        own,
                        own.strongest(design)
                                .map(locus -> Math.abs(locus.lead().variant().primaryZ()))
                                .orElse(Double.NaN)))
                .sorted(Comparator.comparingDouble((Ranked row) -> -row.z())
                        .thenComparingLong(row -> -row.own().replicated()))
                .toList();
        int most = MOST_ROWS / design.settings().size() / Math.max(1, thinning / SPARED_THINNING);
        return model(
                "total", all.size(),
                "table",
                        Page.packed(Page.first(all, most).stream()
                                .map(row -> row(row.own(), row.z()))
                                .toList()));
    }

    private Map<String, @Nullable Object> row(PhenotypeFinding own, double z) {
        return model(
                "name", numberOf(own.phenotype()),
                "primary", Page.height(Normal.logBothTails(z)),
                "loci", own.lociThat(locus -> true),
                "lociTested", own.lociThat(locus -> locus.verdict().status() != Locus.Status.UNTESTED),
                "lociReplicated", own.lociThat(Locus::isReplicated),
                "selected", own.selected(),
                "tested", own.tested(),
                "replicated", own.replicated());
    }
}
