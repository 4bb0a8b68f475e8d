package org.replispark.output.plots;

import java.util.List;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.result.Finding;

/** Which loci the report has room for. They have regional plots, and without phenotypes the page shows no others. */
public final class ShownLoci {
    private static final int MOST = 5_000;

    /** Loci are left out only once the page's other lists have been thinned this much. */
    private static final int SPARED_THINNING = 4;

    private ShownLoci() {}

    /** Those that are strongest in the primary. */
    public static List<Locus> of(Finding finding, int thinning) {
        return finding.loci().stream()
                .flatMap(loci -> loci.strongestFirst().stream())
                .limit(MOST / Math.max(1, thinning / SPARED_THINNING))
                .toList();
    }
}
