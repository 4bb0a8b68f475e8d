package org.replispark.analysis.panel;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.context.SideInputs;
import org.replispark.genome.Chain;
import org.replispark.genome.Lift;
import org.replispark.spark.Shared;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Site;

/** How the primary study's variants are placed in a panel, and the panel's among the primary's. The sites have no phenotype. */
interface Placement extends Serializable {
    /** The site with the position that it would have in the panel, and the alleles that it would have there; null if there is no such place. */
    @Nullable
    Site inPanel(Site site);

    /** A panel's variant on the primary's build. It has no position if that is unknown. */
    Site fromPanel(Site site);

    private static Site withoutPosition(Site site) {
        return new Site(site.id(), null, 0, site.effectAllele(), site.otherAllele());
    }

    /** Both are on one build. */
    record AsStated() implements Placement {
        @Override
        public @Nullable Site inPanel(Site site) {
            return site.hasPosition() ? site : null;
        }

        @Override
        public Site fromPanel(Site site) {
            return site;
        }
    }

    /** The panel is on another build, and nothing leads there. */
    record Nowhere() implements Placement {
        @Override
        public @Nullable Site inPanel(Site site) {
            return null;
        }

        @Override
        public Site fromPanel(Site site) {
            return withoutPosition(site);
        }
    }

    /** The chain leads from the primary's build to the panel's, if {@code forward}, or else the other way. */
    record Lifted(SideInputs side, boolean forward) implements Placement {
        @Override
        public @Nullable Site inPanel(Site site) {
            return lift(site, forward);
        }

        @Override
        public Site fromPanel(Site site) {
            return Objects.requireNonNullElse(lift(site, !forward), withoutPosition(site));
        }

        /** A variant that the chain moves to another chromosome is left out, and so is any but an SNV where one build has inverted the other. */
        private @Nullable Site lift(Site site, boolean along) {
            Chain chain = Objects.requireNonNull(side.chain());
            Lift.Cursor cursor = (along ? chain.forward() : chain.backward()).cursor();
            String chromosome = site.chromosome();
            if (chromosome == null
                    || !cursor.find(chromosome, site.position())
                    || !cursor.chromosome().equals(chromosome)) {
                return null;
            }
            if (!cursor.isOnMinusStrand()) {
                return new Site(site.id(), site.contig(), cursor.position(), site.effectAllele(), site.otherAllele());
            }
            return site.isSnv()
                    ? new Site(
                            site.id(),
                            site.contig(),
                            cursor.position(),
                            Alleles.complement(site.effectAllele()),
                            Alleles.complement(site.otherAllele()))
                    : null;
        }
    }

    /** The primary has no positions, or they are on another build, and the ids say where its variants are. */
    record ById(Shared<IdPositions> positions) implements Placement {
        @Override
        public @Nullable Site inPanel(Site site) {
            return positions.get().place(site);
        }

        @Override
        public Site fromPanel(Site site) {
            return withoutPosition(site);
        }
    }
}
