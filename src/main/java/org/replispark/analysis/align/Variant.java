package org.replispark.analysis.align;

import java.io.Serializable;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.plan.Setting;
import org.replispark.sumstats.Site;

/**
 * A selected variant, aligned across the studies. Its measures are {@link Design#reportedMeasures}, in that order, for its
 * effect allele; one that a study lacks is NaN.
 *
 * @param tier the place, among the values of q, of the smallest that selects it
 * @param followUps by measure, and then by study
 */
public record Variant(Site site, int tier, double[] primary, double[][] followUps) implements Serializable {
    /** NaN without a primary study. */
    public double primaryZ() {
        return primary[0];
    }

    /** Each follow-up study's Z-score. */
    public double[] z() {
        return followUps[0];
    }

    /** The number of follow-up studies that have it. */
    public int studies() {
        int present = 0;
        for (double value : z()) {
            present += Double.isNaN(value) ? 0 : 1;
        }
        return present;
    }

    public boolean isSelectedIn(Setting setting) {
        return tier <= setting.tier();
    }
}
