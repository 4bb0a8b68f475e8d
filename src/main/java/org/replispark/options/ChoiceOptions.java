package org.replispark.options;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.analysis.design.Choices;
import org.replispark.stats.Adjustment;
import org.replispark.stats.Combination;
import org.replispark.stats.Direction;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code run} that are {@link Choices}. One that is not given is null, and keeps its default there. */
public final class ChoiceOptions {
    @Option(
            names = "--primary",
            paramLabel = "NAME",
            description = "The study to select on (default: the first listed).")
    private @Nullable String primary;

    @Option(names = "--no-primary", description = "Select nothing: test every variant of every study.")
    private boolean noPrimary;

    @Option(
            names = "--primary-tests",
            paramLabel = "N",
            description = "How many variants the primary tested, if its file holds only top hits.")
    private @Nullable Long primaryTests;

    @Option(
            names = "--tests",
            paramLabel = "N",
            description = "With --no-primary: how many variants were tested, if the input holds only some.")
    private @Nullable Long tests;

    @Option(
            names = "--q",
            paramLabel = "LIST",
            split = ",",
            hideParamSyntax = true,
            description =
                    "Or select at these false discovery rates, as Hoang and Dickhaus do; 1 selects all (default: 0.2).")
    private double @Nullable [] q;

    @Option(
            names = "--select-p",
            paramLabel = "LIST",
            split = ",",
            hideParamSyntax = true,
            description = "Select by the primary's p-value, such as 5e-8 for genome-wide significance.")
    private double @Nullable [] selectP;

    @Option(
            names = "--variants",
            paramLabel = "FILE",
            description = "Select these: ids or chrom:pos, one a line, or a table with such a column.")
    private @Nullable String variants;

    @Option(
            names = "--genes",
            paramLabel = "FILE",
            description = "BED, GTF or GFF3 on the primary's build, for each locus's nearest gene.")
    private @Nullable String genes;

    @Option(
            names = "--known",
            paramLabel = "FILE",
            description =
                    "Variants already reported, as a list or the GWAS Catalog's export, to tell known loci from new ones.")
    private @Nullable String known;

    @Option(
            names = "--effects",
            description = "Give beta, SE and the meta-analysis for every variant, not only for the loci.")
    private boolean effects;

    @Option(
            names = "--gamma",
            paramLabel = "LIST",
            split = ",",
            hideParamSyntax = true,
            description = "In how many follow-up studies an effect must be (default: 2, or 1 if there is only one).")
    private int @Nullable [] gamma;

    @Option(
            names = "--lambda",
            paramLabel = "LIST",
            split = ",",
            hideParamSyntax = true,
            description = "The estimate of pi0 counts the p-values above this (default: 0.5).")
    private double @Nullable [] lambda;

    @Option(
            names = "--direction",
            paramLabel = "WHICH",
            description = "primary (default: the sign in the primary study), positive or negative.")
    private @Nullable Direction direction;

    @Option(
            names = "--test",
            paramLabel = "NAME",
            description =
                    "fisher (default), meta (the fixed effect, for studies of unequal size), stouffer, min, simes or bonferroni.")
    private @Nullable Combination test;

    @Option(
            names = "--adjust",
            paramLabel = "NAME",
            description =
                    "bh (default), adafisher (usually the most powerful for independent studies), by, holm, adaptive, cofilter or adafilter.")
    private @Nullable Adjustment adjustment;

    @Option(
            names = "--overlap",
            paramLabel = "FILE",
            description =
                    "Allow for shared samples: a table of pairs of studies or LDSC's log; or estimate; or none, if none is shared.")
    private @Nullable String overlap;

    @Option(
            names = "--alpha",
            paramLabel = "X",
            description = "The error rate among the loci, and the variants, declared replicated (default: 0.05).")
    private @Nullable Double alpha;

    @Option(
            names = "--locus-distance",
            paramLabel = "BP",
            description = "How far a locus reaches from its lead, in base pairs (default: 500000).")
    private @Nullable Long locusDistance;

    @Option(names = "--one-lead", description = "One locus for each phenotype, led by its most significant variant.")
    private boolean oneLead;

    @Option(
            names = "--repetitions",
            paramLabel = "N",
            description = "Monte Carlo repetitions of the randomization (default: 100000).")
    private @Nullable Long repetitions;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed of the randomization; no decision depends on it (default: 1).")
    private @Nullable Long seed;

    @Mixin
    private MatchOptions matching = new MatchOptions();

    @Mixin
    private LdOptions ld = new LdOptions();

    public Choices choices() {
        if (noPrimary && primary != null) {
            throw new InputException("--primary and --no-primary contradict each other. Give one of them.");
        }
        Choices choices = new Choices();
        if (noPrimary) {
            choices.setNoPrimary();
        }
        ifGiven(primary, choices::setPrimary);
        ifGiven(primaryTests, choices::setPrimaryTests);
        ifGiven(tests, choices::setTests);
        ifGiven(q, choices::setQ);
        ifGiven(selectP, choices::setSelectP);
        ifGiven(variants, choices::setVariants);
        ifGiven(genes, choices::setGenes);
        ifGiven(known, choices::setKnown);
        ifGiven(overlap, choices::setOverlap);
        choices.setEffects(effects);
        ifGiven(gamma, choices::setGamma);
        ifGiven(lambda, choices::setLambda);
        ifGiven(direction, choices::setDirection);
        ifGiven(test, choices::setTest);
        ifGiven(adjustment, choices::setAdjustment);
        ifGiven(alpha, choices::setAlpha);
        ifGiven(locusDistance, choices::setLocusDistance);
        choices.setOneLead(oneLead);
        ifGiven(repetitions, choices::setRepetitions);
        ifGiven(seed, choices::setSeed);
        matching.setIn(choices);
        ld.setIn(choices);
        return choices;
    }

    static <T> void ifGiven(@Nullable T value, Consumer<T> set) {
        if (value != null) {
            set.accept(value);
        }
    }
}
