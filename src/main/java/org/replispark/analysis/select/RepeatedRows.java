package org.replispark.analysis.select;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.source.scan.ScanReport;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.Alleles;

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

    private ArrayList<Span> spans = new ArrayList<>();

    /** How many of them were left by the last {@link #compact}. */
    private int compacted;

    private long largestKept = Long.MAX_VALUE;

    /** The least and the most of some Z-scores of one variant. Spans sort by the hash of its key, and then by its alleles. */
    private record Span(long hash, String first, String second, double least, double most)
            implements Serializable, Comparable<Span> {
        Span join(Span other) {
            return new Span(hash, first, second, Math.min(least, other.least), Math.max(most, other.most));
        }

        @Override
        public int compareTo(Span other) {
            int order = Long.compare(hash, other.hash);
            order = order != 0 ? order : first.compareTo(other.first);
            return order != 0 ? order : second.compareTo(other.second);
        }
    }

    void add(RowBatch rows, Match key) {
        long[] hashes = rows.keyHashes(key);
        for (int i = 0; i < rows.size(); i++) {
            if (hashes[i] <= largestKept) {
                add(hashes[i], rows.row(i));
            }
        }
    }

    private void add(long hash, SumstatRow row) {
        String effect = String.valueOf(Alleles.of(row.effectAllele));
        String other = String.valueOf(Alleles.of(row.otherAllele));
        // An indel with its alleles the other way round may be another variant.
        boolean isIndel = !row.effectAllele.isEmpty()
                && !row.otherAllele.isEmpty()
                && (effect.length() != other.length() || row.hasDash());
        spans.add(
                !isIndel && effect.compareTo(other) > 0
                        ? new Span(hash, other, effect, -row.z(), -row.z())
                        : new Span(hash, effect, other, row.z(), row.z()));
        if (spans.size() >= compacted + Math.max(KEYS, compacted)) {
            compact();
        }
    }

    /** Joins the spans of each variant, and drops all but the first keys. Call it after the last row has been added. */
    RepeatedRows compact() {
        Collections.sort(spans);
        ArrayList<Span> kept = new ArrayList<>();
        int keys = 0;
        for (Span span : spans) {
            Span last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (last != null && last.compareTo(span) == 0) {
                kept.set(kept.size() - 1, last.join(span));
            } else if (last != null && last.hash() != span.hash() && ++keys == KEYS) {
                largestKept = last.hash();
                break;
            } else {
                kept.add(span);
            }
        }
        spans = kept;
        compacted = kept.size();
        return this;
    }

    @Override
    public RepeatedRows merge(ScanReport.Observation other) {
        spans.addAll(((RepeatedRows) other).spans);
        return compact();
    }

    /** The warning, if too many of the sampled variants have rows that disagree. */
    public Optional<Warning> warning(String primary) {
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
