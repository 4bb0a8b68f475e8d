package org.replispark.sumstats.read;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.Missing;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.PhenotypeNames;

/**
 * Turns the names in a column into phenotypes. Files are nearly always grouped by phenotype, so a reader asks once for each run of
 * rows; for the others, the names met so far are remembered.
 */
public final class PhenotypeColumn {
    /** More than there are genes, and few enough to hold in every task. */
    private static final int MOST_REMEMBERED = 1 << 16;

    private final Map<ByteSlice, Contig> remembered = new HashMap<>();

    /** The phenotype's contig without a chromosome; null if the name is missing. */
    public @Nullable Contig of(ByteSlice name) {
        Contig known = remembered.get(name);
        return known != null || Missing.is(name) ? known : remember(name);
    }

    /** The same for a lake's name, which is never missing, even if it is spelt as a missing value is. */
    public Contig ofStored(ByteSlice name) {
        Contig known = remembered.get(name);
        return known != null ? known : remember(name);
    }

    private Contig remember(ByteSlice name) {
        if (remembered.size() == MOST_REMEMBERED) {
            remembered.clear();
        }
        Contig phenotype = Contig.ofPhenotype(PhenotypeNames.of(name.toString()));
        remembered.put(name.copy(), phenotype);
        return phenotype;
    }
}
