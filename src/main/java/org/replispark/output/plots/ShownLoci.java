package org.replispark.output.plots;

import java.util.List;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;

/** Which loci the report has room for. They have regional plots, and without phenotypes the page shows no others. */
public final class ShownLoci {
    private static final int MOST = 5_000;

    /** Loci are left out only once the page's other lists have been thinned this much. */
    private static final int SPARED_THINNING = 4;

    // A locus takes a row in each setting, and its lead, with each study's result, in each tier.
    private static final int BYTES_A_ROW = 120;
    private static final int BYTES_A_LEAD = 160;
    private static final int BYTES_A_STUDY = 13;

    private ShownLoci() {}

    /** Those that are strongest in the primary. */
    public static List<Locus> of(Finding finding, int thinning) {
        return finding.loci().stream()
                .flatMap(loci -> loci.strongestFirst().stream())
                .limit(MOST / Math.max(1, thinning / SPARED_THINNING))
                .toList();
    }

    /** About how much of the page a locus takes, if every setting has it. */
    public static int bytesEach(Design design) {
        return BYTES_A_ROW * design.settings().size() + bytesOfLead(design) * design.tiers();
    }

    private static int bytesOfLead(Design design) {
        return BYTES_A_LEAD + BYTES_A_STUDY * design.studies().size();
    }

    /** The least thinning that is worth trying for a page of so many bytes. If the loci alone would overfill it, only one that drops some is. */
    public static int leastThinning(Analysis analysis, int mostBytes) {
        Design design = analysis.design();
        long bytes = 0;
        for (Finding finding : analysis.findings()) {
            boolean startsTier = finding.setting().gamma() == design.gammas().get(0);
            bytes += (long) of(finding, 1).size() * (BYTES_A_ROW + (startsTier ? bytesOfLead(design) : 0));
        }
        return bytes > mostBytes ? 2 * SPARED_THINNING : 1;
    }
}
