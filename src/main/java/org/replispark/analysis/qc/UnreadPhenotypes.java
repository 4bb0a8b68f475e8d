package org.replispark.analysis.qc;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.qc.ZSample;
import org.replispark.sumstats.variant.PhenotypeNames;

/** Looks for signs that studies which were read as one trait each are not. Only a whole scan, or all the headers together, can show them. */
final class UnreadPhenotypes {
    // The thresholds.
    private static final int FEWEST_CONFLICTING = 5;
    private static final double MOST_CONFLICTING = 0.05;

    private UnreadPhenotypes() {}

    /** An annotation gives a variant one result. In a file sorted by gene, the first rows cannot show that a variant has another for the next gene. */
    static void refuseMerged(List<StudyAccount> studies) {
        for (StudyAccount study : studies) {
            String column = study.description().columns().get(Description.POSSIBLE_PHENOTYPE);
            if (column == null || !study.description().hasBothAlleles()) {
                continue;
            }
            ZSample.Repeats repeats = study.profile().sample().repeats();
            if (repeats.conflicting() >= FEWEST_CONFLICTING
                    && repeats.conflicting() > MOST_CONFLICTING * repeats.variants()) {
                throw new InputException(
                        Words.printable(String.valueOf(study.name())) + ": the column " + Words.quote(column)
                                + " seems to name several phenotypes, since "
                                + Words.percent((double) repeats.conflicting() / repeats.variants())
                                + " of the variants have several different results. If each row is a result for that phenotype, add --column "
                                + Words.shellQuote("phenotype=" + Words.printable(column))
                                + ". If all rows are of one trait, add --column phenotype=off.");
            }
        }
    }

    /** Files may call one trait by different names, so this is no reason to stop. */
    static Optional<Warning> ofDifferent(List<StudyAccount> studies) {
        Map<String, String> byName = new LinkedHashMap<>();
        for (StudyAccount study : studies) {
            Optional.ofNullable(study.description().columns().get(Description.ONE_PHENOTYPE))
                    .ifPresent(name -> byName.putIfAbsent(
                            PhenotypeNames.of(name).toLowerCase(Locale.ROOT),
                            Words.quote(name) + " in " + Words.printable(String.valueOf(study.name()))));
        }
        return byName.size() < 2
                ? Optional.empty()
                : Optional.of(
                        new Warning(
                                "different_phenotypes",
                                "The studies are compared as one trait, but their columns of phenotypes say "
                                        + Words.and(List.copyOf(byName.values()), 3) + ".",
                                "If these are names of one trait, give --column phenotype=off. If not, nothing here is a replication."));
    }
}
