package org.replispark.sumstats.qc;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.replispark.Words;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.variant.Contig;

/**
 * The names of a study's phenotypes: all of them, or if they are too many, those that hash lowest. Every study picks the same ones
 * this way, so two samples show whether their studies' names meet.
 */
public final class PhenotypeSample implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int size;
    private final HashMap<Long, String> names = new HashMap<>();

    /** The sample has every name that hashes to at most this. */
    private long largest = Long.MAX_VALUE;

    public PhenotypeSample(int size) {
        this.size = Math.max(1, size);
    }

    /** Adds a batch whose keys are hashed. */
    public void add(RowBatch rows) {
        long last = 0;
        for (int i = rows.size() > 0 && rows.phenotypeHashes[0] == 0 ? rows.size() : 0; i < rows.size(); i++) {
            if (rows.phenotypeHashes[i] != last) {
                last = rows.phenotypeHashes[i];
                add(last, Objects.requireNonNull(rows.contig(i).phenotype()));
            }
        }
    }

    private void add(long hash, String name) {
        if (hash <= largest && names.putIfAbsent(hash, name) == null && names.size() >= 2 * size) {
            trim();
        }
    }

    private void trim() {
        if (names.size() > size) {
            largest = Math.min(
                    largest,
                    names.keySet().stream().mapToLong(Long::longValue).sorted().toArray()[size - 1]);
        }
        names.keySet().removeIf(hash -> hash > largest);
    }

    void merge(PhenotypeSample other) {
        largest = Math.min(largest, other.largest);
        other.names.forEach(this::add);
    }

    /** The sampled names, in order. */
    public List<String> names() {
        trim();
        return names.values().stream().sorted().toList();
    }

    /** Whether those are all that the study has. */
    public boolean isComplete() {
        trim();
        return largest == Long.MAX_VALUE;
    }

    /** Whether the study has a phenotype; empty if the sample cannot tell. */
    public Optional<Boolean> has(String name) {
        if (names.size() > size) {
            trim();
        }
        long hash = Contig.ofPhenotype(name).phenotypeHash();
        return hash <= largest ? Optional.of(names.containsKey(hash)) : Optional.empty();
    }

    /** The first few names, for a message. */
    public String examples() {
        return Words.and(names().stream().limit(3).map(Words::quote).toList());
    }
}
