package org.replispark.analysis.result;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.loci.Locus;

/**
 * A row of the phenotypes table: one phenotype's part of a {@link Finding}. Its pairs and loci were adjusted among those of all phenotypes.
 *
 * @param loci in genome order; empty if the run has none to look for
 */
public record PhenotypeFinding(
        Setting setting, String phenotype, long selected, long tested, long replicated, Optional<List<Locus>> loci) {

    /** How many of its loci pass a test; null if the run has none to look for. */
    public @Nullable Integer lociThat(Predicate<Locus> which) {
        if (loci.isEmpty()) {
            return null;
        }
        int count = 0;
        for (Locus locus : loci.get()) {
            count += which.test(locus) ? 1 : 0;
        }
        return count;
    }

    /** The locus whose lead is the most significant in the primary study; of equals, the first. */
    public Optional<Locus> strongest(Design design) {
        return loci.flatMap(own -> own.stream()
                .min(Comparator.comparingDouble(
                        locus -> design.order().of(locus.lead().variant().primaryZ()))));
    }
}
