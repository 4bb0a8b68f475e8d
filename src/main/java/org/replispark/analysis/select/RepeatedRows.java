package org.replispark.analysis.select;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.source.scan.ScanReport;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.variant.Site;

/**
 * Finds out whether the primary has several rows for a variant that disagree, as a file of many genes or traits has. Only the
 * strongest of them is selected, so the others never reach the alignment. This keeps all rows of the keys with the smallest hashes, which
 * are the same keys however the file is split.
 */
public final class RepeatedRows implements ScanReport.Observation {
    private static final long serialVersionUID = 1L;
    private static final int KEYS = 4096;
    private static final double STRONG_Z = 4;
    private static final int FEWEST_DISAGREEING = 2;
    private static final double MOST_DISAGREEING = 0.1;
    /** A row that was written twice may have been rounded in two ways. */
    private static final double ROUNDING = 0.05;

    /** By the key's hash, and then by the alleles. */
    private final TreeMap<Long, Map<String, Span>> sample = new TreeMap<>();

    private long largestKept = Long.MAX_VALUE;

    /** The least and the most of a variant's Z-scores. */
    private record Span(double least, double most) implements Serializable {
        Span join(Span other) {
            return new Span(Math.min(least, other.least), Math.max(most, other.most));
        }
    }

    void add(RowBatch rows, Match key) {
        long[] hashes = rows.keyHashes(key);
        for (int i = 0; i < rows.size(); i++) {
            if (hashes[i] <= largestKept) {
                add(hashes[i], rows.row(i).site(), rows.z[i]);
            }
        }
    }

    private void add(long hash, Site site, double z) {
        String effect = String.valueOf(site.effectAllele());
        String other = String.valueOf(site.otherAllele());
        // An indel with its alleles the other way round may be another variant.
        boolean swaps = !site.isIndel() && effect.compareTo(other) > 0;
        add(hash, swaps ? other + "/" + effect : effect + "/" + other, swaps ? new Span(-z, -z) : new Span(z, z));
    }

    private void add(long hash, String alleles, Span span) {
        sample.computeIfAbsent(hash, absent -> new HashMap<>()).merge(alleles, span, Span::join);
        if (sample.size() > KEYS) {
            sample.pollLastEntry();
            largestKept = sample.lastKey();
        }
    }

    @Override
    public RepeatedRows merge(ScanReport.Observation other) {
        ((RepeatedRows) other)
                .sample.forEach((hash, variants) -> variants.forEach((alleles, span) -> add(hash, alleles, span)));
        return this;
    }

    /** The warning, if too many of the sampled variants have rows that disagree. */
    public Optional<Warning> warning(String primary) {
        List<Span> spans = sample.values().stream()
                .flatMap(variants -> variants.values().stream())
                .toList();
        List<Span> strong = spans.stream()
                .filter(span -> Math.max(-span.least(), span.most()) >= STRONG_Z)
                .toList();
        return warning(primary, spans, "variants", FEWEST_DISAGREEING)
                .or(() -> warning(primary, strong, "strongest variants", 1));
    }

    private static Optional<Warning> warning(String primary, List<Span> spans, String kind, int fewest) {
        long disagreeing = spans.stream()
                .filter(span -> span.most() - span.least() > ROUNDING)
                .count();
        if (disagreeing < fewest || disagreeing <= MOST_DISAGREEING * spans.size()) {
            return Optional.empty();
        }
        return Optional.of(
                new Warning(
                        "primary_conflicts",
                        Words.printable(primary) + ": about " + Words.percent((double) disagreeing / spans.size())
                                + " of its " + kind
                                + " stand in several rows with different Z-scores. The strongest row of each is used, whatever it is about.",
                        "The file may hold several traits, genes or models, and then one's hit is compared with another's result. Name the column of phenotypes with --column phenotype=NAME, or keep one with --where."));
    }
}
