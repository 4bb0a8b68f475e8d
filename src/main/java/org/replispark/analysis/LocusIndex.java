package org.replispark.analysis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where each criterion's loci start: enough for a task to number a replicated variant's locus. */
record LocusIndex(Site[][] starts) implements Serializable {

    /** Numbers nothing, for use before the loci are known. */
    static final LocusIndex NONE = new LocusIndex(new Site[0][]);

    static LocusIndex of(List<List<Locus>> loci) {
        return new LocusIndex(loci.stream()
                .map(chain -> chain.stream()
                        .map(locus -> place(locus.chromosome(), locus.start()))
                        .toArray(Site[]::new))
                .toArray(Site[][]::new));
    }

    /** The number of the last locus that starts at or before a site; 0 if the site has no position. */
    int numberAt(int criterion, Site site) {
        if (criterion >= starts.length || !site.hasPosition()) {
            return 0;
        }
        int found = Arrays.binarySearch(starts[criterion], place(site.chromosome(), site.position()));
        return found >= 0 ? found + 1 : -found - 1;
    }

    private static Site place(@Nullable String chromosome, int position) {
        return new Site(null, chromosome, position, null, null);
    }
}
