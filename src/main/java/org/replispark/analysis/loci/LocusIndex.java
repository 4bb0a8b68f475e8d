package org.replispark.analysis.loci;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.decide.ResultRange;
import org.replispark.sumstats.Site;

/** Where each setting's loci start: enough for a task to number a replicated variant's locus. */
public record LocusIndex(Site[][] starts) implements ResultRange.LocusNumbers {

    /** Numbers nothing, for use before the loci are known. */
    public static final LocusIndex NONE = new LocusIndex(new Site[0][]);

    public static LocusIndex of(List<List<Locus>> loci) {
        return new LocusIndex(loci.stream()
                .map(chain -> chain.stream()
                        .map(locus -> place(locus.chromosome(), locus.start()))
                        .toArray(Site[]::new))
                .toArray(Site[][]::new));
    }

    /** The number of the last locus that starts at or before a site; 0 if the site has no position. */
    @Override
    public int numberAt(int setting, Site site) {
        if (setting >= starts.length || !site.hasPosition()) {
            return 0;
        }
        int found = Arrays.binarySearch(starts[setting], place(site.chromosome(), site.position()));
        return found >= 0 ? found + 1 : -found - 1;
    }

    private static Site place(@Nullable String chromosome, int position) {
        return new Site(null, chromosome, position, null, null);
    }
}
