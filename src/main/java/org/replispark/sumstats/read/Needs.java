package org.replispark.sumstats.read;

import java.io.Serializable;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.replispark.sumstats.Measure;

/** What a pass over the rows uses besides their positions, alleles and Z-scores. A reader spares itself the rest. */
public record Needs(boolean id, Set<Measure> measures) implements Serializable {
    public static final Needs NOTHING = new Needs(false, Set.of());
    public static final Needs ID = new Needs(true, Set.of());
    public static final Needs EVERYTHING = new Needs(true, Set.of(Measure.values()));

    public Needs and(Needs other) {
        return new Needs(
                id || other.id,
                Stream.concat(measures.stream(), other.measures.stream()).collect(Collectors.toUnmodifiableSet()));
    }

    /** These, and a measure if it is {@code needed}. */
    public Needs and(Measure measure, boolean needed) {
        return needed ? and(new Needs(false, Set.of(measure))) : this;
    }

    /** The measures in their order, with the Z-score, which is always needed, first. */
    public Measure[] withZ() {
        return Stream.concat(Stream.of(Measure.Z), measures.stream())
                .distinct()
                .sorted()
                .toArray(Measure[]::new);
    }
}
