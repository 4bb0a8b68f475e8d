package org.replispark.analysis.clump;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Objects;
import java.util.function.BinaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.PrimaryOrder;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.sumstats.variant.Chromosomes;
import org.replispark.sumstats.variant.Contig;

/**
 * Makes one locus of each phenotype, as QTL studies do. Its lead is the phenotype's most significant pair, and its members are the
 * phenotype's selected pairs on the lead's chromosome.
 *
 * <p>A member that is far from the lead is likely to be another signal, whose replication says nothing of the lead's. So only one
 * within the distance may be tested in the lead's place, and the locus is tested just as the phenotype's strongest would be among
 * {@link DistanceClumps}. Nothing may stand for a lead that has no position.
 *
 * @param leads by phenotype
 */
record PhenotypeLeads(HashMap<String, Lead> leads, long distance) implements Clumps {
    /** The order in which the members of a locus are taken, so that both agree on the lead where p-values tie. */
    private static final Comparator<Lead> STRONGEST = Comparator.comparingDouble(Lead::order)
            .thenComparing(lead -> !lead.site().hasPosition())
            .thenComparing(
                    lead -> lead.site().hasPosition()
                            ? Objects.requireNonNull(lead.site().chromosome())
                            : "",
                    Chromosomes::compare)
            .thenComparingInt(lead -> lead.site().position())
            .thenComparing(lead -> Objects.toString(lead.site().effectAllele(), ""))
            .thenComparing(lead -> Objects.toString(lead.site().otherAllele(), ""))
            .thenComparing(Lead::site);

    /** Each task finds its own best pairs, so nothing is shuffled. */
    static PhenotypeLeads find(Design design, SelectedRows selected) {
        PrimaryOrder order = design.order();
        long distance = design.locusDistance();
        long most = design.mostLoci();
        JavaRDD<PhenotypeLeads> ofTasks = Jobs.summaries(selected.batches(), batches -> {
            PhenotypeLeads own = new PhenotypeLeads(new HashMap<>(), distance);
            batches.forEachRemaining(batch -> batch.forEachSelected(row -> {
                Lead best = own.leads.get(row.phenotype());
                if (best == null || order.of(row.z()) <= best.order()) {
                    own.offer(new Lead(row.site(), order.of(row.z())), most);
                }
            }));
            return own;
        });
        return Blocks.of(ofTasks, PhenotypeLeads.class).merge((first, second) -> {
            second.leads.values().forEach(lead -> first.offer(lead, most));
            return first;
        });
    }

    /** One more than the most that a run can hold is enough to show that they are too many. */
    private void offer(Lead lead, long most) {
        String phenotype = Objects.requireNonNull(lead.site().phenotype());
        if (leads.size() <= most) {
            leads.merge(phenotype, lead, BinaryOperator.minBy(STRONGEST));
        }
    }

    @Override
    public long count(long variants) {
        return leads.size();
    }

    @Override
    public @Nullable Lead leadOf(SelectedVariant variant) {
        Contig contig = Objects.requireNonNull(variant.contig());
        Lead lead = leads.get(contig.phenotype());
        if (lead == null) {
            return null;
        }
        boolean isMember = lead.site().hasPosition()
                ? variant.position() > 0 && contig.equals(lead.site().contig())
                : variant.position() <= 0;
        return isMember ? lead : null;
    }

    @Override
    public boolean mayStandFor(Lead lead, SelectedVariant member) {
        if (!lead.site().hasPosition()) {
            return member.order() == lead.order()
                    && Objects.equals(member.site().id(), lead.site().id());
        }
        long away = Math.abs((long) member.position() - lead.site().position());
        // An order above 0 is that of an effect against the tested direction.
        return (away == 0 && member.order() == lead.order()) || (away <= distance && member.order() <= 0);
    }

    @Override
    public KeyBloomFilter testedPositions() {
        return KeyBloomFilter.ALL;
    }
}
