package org.replispark.analysis.clump;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.panel.OpenPanel;
import org.replispark.analysis.panel.Panels;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.sumstats.variant.Site;

/**
 * How the selected variants fall into loci. It is found once, from the primary's selected rows alone, so no follow-up result can
 * choose a locus or the variant that is tested for it. It is broadcast, and must stay small.
 *
 * <p>Another way to clump is another implementation, which {@link #find} chooses.
 */
public interface Clumps extends Serializable {
    /**
     * Names a locus by its lead. Loci sort in genome order.
     *
     * @param site as much of the lead's as tells it from the other leads
     */
    record Lead(Site site, double order) implements Serializable, Comparable<Lead> {
        @Override
        public int compareTo(Lead other) {
            int bySite = site.compareTo(other.site);
            return bySite != 0 ? bySite : Double.compare(order, other.order);
        }
    }

    static Clumps find(RunContext context, Design design, SelectedRows selected, Panels panels) {
        if (design.hasList()) {
            return new SingleVariants();
        }
        if (design.primary() == null) {
            return DistanceClumps.NONE;
        }
        if (design.hasOneLead() && design.hasPhenotypes()) {
            return context.job(SelectedRows.JOB, () -> PhenotypeLeads.find(design, selected));
        }
        OpenPanel panel = panels.primary();
        if (panel != null) {
            return context.job("Clumping by LD", () -> LdClumps.find(design, selected, panels, panel));
        }
        DistanceClumps clumps =
                context.job(SelectedRows.JOB, () -> DistanceClumps.find(design, context.tuning(), selected));
        return context.keepsEveryMeasure() ? clumps.testedAnywhere() : clumps;
    }

    /** The loci of one tier's selection. Nearly always one clumping serves them all, since a stricter selection is the start of a laxer one. */
    default Clumps at(int tier) {
        return this;
    }

    /** How many loci so many selected variants make. Above {@link Design#mostLoci} it may be too low, but is still above that. */
    long count(long variants);

    /** The lead of a variant's locus; null if it is in none. */
    @Nullable
    Lead leadOf(SelectedVariant variant);

    /** Whether a member of a locus may be tested for it. The lead always may; others serve where too few studies have the lead. */
    boolean mayStandFor(Lead lead, SelectedVariant member);

    /**
     * Passes the positions of the members that are likely to be tested. There the scan must keep every measure, and not just the
     * Z-score. If another member turns out to be needed, the studies are read again.
     */
    KeyBloomFilter testedPositions();
}
