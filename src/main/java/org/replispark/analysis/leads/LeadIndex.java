package org.replispark.analysis.leads;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.replispark.sumstats.Chromosomes;
import org.replispark.sumstats.Site;

/** The places of all leads, numbered in genome order: enough for a task to put any selected variant in its locus. */
final class LeadIndex implements Serializable {
    private static final long serialVersionUID = 1L;

    private final long distance;
    private final HashMap<String, LeadPlaces> places = new HashMap<>();
    private final HashMap<String, Integer> firstNumbers = new HashMap<>();
    private final double[] orders;

    LeadIndex(List<LeadPlaces> leads, long distance) {
        this.distance = distance;
        List<LeadPlaces> ordered = leads.stream()
                .sorted(Comparator.comparing(LeadPlaces::chromosome, Chromosomes::compare))
                .toList();
        int before = 0;
        for (LeadPlaces chromosome : ordered) {
            places.put(chromosome.chromosome(), chromosome);
            firstNumbers.put(chromosome.chromosome(), before);
            before += chromosome.positions().length;
        }
        orders = ordered.stream()
                .flatMapToDouble(chromosome -> Arrays.stream(chromosome.orders()))
                .toArray();
    }

    int size() {
        return orders.length;
    }

    /** The number of the locus of a selected variant that has a position. */
    int locusOf(Site site) {
        return Objects.requireNonNull(firstNumbers.get(site.chromosome()))
                + Objects.requireNonNull(places.get(site.chromosome())).leadAt(site.position(), distance);
    }

    /** The |z| of a locus's lead. */
    double sizeOf(int locus) {
        return Math.abs(orders[locus]);
    }
}
