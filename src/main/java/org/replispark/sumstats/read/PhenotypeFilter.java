package org.replispark.sumstats.read;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.variant.Contig;

/**
 * Gives phenotypes the names that the user prefers, and keeps those that are wanted. It acts on rows that have been read, so it serves
 * a lake as it does a file.
 *
 * @param preferred for a name, the equivalent one to use instead
 * @param wanted by their preferred names; empty for all
 */
public record PhenotypeFilter(Map<String, String> preferred, Set<String> wanted) implements Serializable {
    public static final PhenotypeFilter NONE = new PhenotypeFilter(Map.of(), Set.of());

    public boolean changesNothing() {
        return preferred.isEmpty() && wanted.isEmpty();
    }

    /** Renames the rows' phenotypes, and skips and counts the rows of the others. */
    public void apply(RowBatch rows, RowCounts counts) {
        for (int i = changesNothing() ? rows.size() : 0, end; i < rows.size(); i = end) {
            Contig contig = rows.contigs[i];
            end = i + 1;
            while (end < rows.size() && Objects.equals(rows.contigs[end], contig)) {
                end++;
            }
            String name = contig == null ? null : contig.phenotype();
            if (name != null) {
                apply(rows, i, end, name, counts);
            }
        }
    }

    private void apply(RowBatch rows, int from, int to, String name, RowCounts counts) {
        String other = preferred.get(name);
        if (wanted.isEmpty() || wanted.contains(other != null ? other : name)) {
            if (other != null) {
                rows.setPhenotype(from, to, Contig.ofPhenotype(other));
            }
            return;
        }
        for (int row = from; row < to; row++) {
            if (rows.skipOf(row) == null) {
                rows.skip(row, Skip.OTHER_PHENOTYPE);
                counts.skip(Skip.OTHER_PHENOTYPE, 1);
            }
        }
    }

    /** Texts that differ exactly when the filter does. */
    public Stream<String> fingerprint() {
        return Stream.concat(
                preferred.entrySet().stream()
                        .map(entry -> entry.getKey() + "\t" + entry.getValue())
                        .sorted(),
                wanted.stream().sorted());
    }
}
