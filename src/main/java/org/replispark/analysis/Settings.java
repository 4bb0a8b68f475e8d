package org.replispark.analysis;

import java.io.Serializable;
import java.util.function.Consumer;
import org.replispark.InputException;
import org.replispark.JavaWording;
import org.replispark.PublicApi;
import org.replispark.analysis.design.Choices;
import org.replispark.stats.Adjustment;
import org.replispark.stats.Combination;
import org.replispark.stats.Direction;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.qc.MalformedLimit;

/**
 * The choices of an analysis. Each method mirrors an option of {@code replispark run}, returns a changed copy, and
 * throws {@link InputException} for a value out of range.
 */
@PublicApi
public final class Settings implements Serializable {
    private static final long serialVersionUID = 2L;

    private final Choices choices;

    private Settings(Choices choices) {
        this.choices = choices;
    }

    /** The first study as the primary, q = 0.2, γ = 2, λ = 0.5, and Fisher's test with BH at α = 0.05. */
    public static Settings defaults() {
        return new Settings(new Choices());
    }

    /** Selects on the named study. */
    public Settings withPrimary(String study) {
        return changed(copy -> copy.setPrimary(study));
    }

    /** Selects nothing: every variant of every study is tested. */
    public Settings withoutPrimary() {
        return changed(Choices::setNoPrimary);
    }

    /** The number of variants that the primary study tested, if its file holds only the top hits. */
    public Settings withPrimaryTests(long tests) {
        return changed(copy -> copy.setPrimaryTests(tests));
    }

    /** Without a primary: the number of variants that were tested, if the input holds only some. The others count as p = 1. */
    public Settings withTests(long tests) {
        return changed(copy -> copy.setTests(tests));
    }

    /** The levels of the Benjamini-Hochberg selection, each above 0 and at most 1. */
    public Settings withQ(double... levels) {
        return changed(copy -> copy.setQ(levels));
    }

    /** Selects the variants whose p-value in the primary study is at most each of these, in place of {@link #withQ}. */
    public Settings withSelectP(double... thresholds) {
        return changed(copy -> copy.setSelectP(thresholds));
    }

    /** Selects the variants that a file lists; with a q or a p-value to select at, those of them that pass it. */
    public Settings withVariants(String location) {
        return changed(copy -> copy.setVariants(location));
    }

    /** A BED, GTF or GFF3 file on the primary study's build, from which each locus gets its nearest gene. */
    public Settings withGenes(String location) {
        return changed(copy -> copy.setGenes(location));
    }

    /** A list of the variants that have been reported before, or the GWAS Catalog's export, by which each locus is known or new. */
    public Settings withKnown(String location) {
        return changed(copy -> copy.setKnown(location));
    }

    /** Whether every row of the variants has the studies' effect sizes and their meta-analysis. The leads always do. */
    public Settings withEffects(boolean wanted) {
        return changed(copy -> copy.setEffects(wanted));
    }

    /** In how many follow-up studies a variant must have its effect to replicate. */
    public Settings withGamma(int... studies) {
        return changed(copy -> copy.setGamma(studies));
    }

    /** The tuning parameters of the π0 estimator, each from 0 and below 1. */
    public Settings withLambda(double... values) {
        return changed(copy -> copy.setLambda(values));
    }

    public Settings withDirection(Direction tested) {
        return changed(copy -> copy.setDirection(tested));
    }

    /** The test; without one, Fisher's, or the only one that the adjustment allows. */
    public Settings withTest(Combination combination) {
        return changed(copy -> copy.setTest(combination));
    }

    public Settings withAdjustment(Adjustment method) {
        return changed(copy -> copy.setAdjustment(method));
    }

    /**
     * Allows for people that the studies share.
     *
     * @param fileOrWord a table of pairs of studies, or the log of LD score regression; {@code estimate}, to take it from the Z-scores; or
     *     {@code none}, to state that no one is shared
     */
    public Settings withOverlap(String fileOrWord) {
        return changed(copy -> copy.setOverlap(fileOrWord));
    }

    /** The error rate at which variants are declared replicated. */
    public Settings withAlpha(double level) {
        return changed(copy -> copy.setAlpha(level));
    }

    /** How often Monte Carlo repeats the randomization; 0 for not at all. */
    public Settings withRepetitions(long count) {
        return changed(copy -> copy.setRepetitions(count));
    }

    public Settings withSeed(long value) {
        return changed(copy -> copy.setSeed(value));
    }

    public Settings withMatch(Match key) {
        return changed(copy -> copy.setMatch(key));
    }

    /** A chain file between the studies' two builds, in either direction. */
    public Settings withChain(String location) {
        return changed(copy -> copy.setChain(location));
    }

    public Settings withPalindromic(Palindromic treatment) {
        return changed(copy -> copy.setPalindromic(treatment));
    }

    /** Skips rows whose minor allele frequency is lower. */
    public Settings withMinMaf(double frequency) {
        return changed(copy -> copy.setMinMaf(frequency));
    }

    /** Skips rows whose imputation info score is lower. */
    public Settings withMinInfo(double score) {
        return changed(copy -> copy.setMinInfo(score));
    }

    /** Refuses a study whose malformed rows are more than both this share and this count. */
    public Settings withMaxMalformed(double share, long rows) {
        return changed(copy -> copy.setMalformedLimit(new MalformedLimit(share, rows)));
    }

    /** How far, in base pairs, a locus reaches from its lead; and the largest gap within a segment of replicated variants. */
    public Settings withLocusDistance(long basePairs) {
        return changed(copy -> copy.setLocusDistance(basePairs));
    }

    /** Whether each phenotype is one locus, whose lead is its most significant variant. */
    public Settings withOneLead(boolean wanted) {
        return changed(copy -> copy.setOneLead(wanted));
    }
    /**
     * A reference panel, by which loci follow linkage disequilibrium, and a study that lacks a lead gives a proxy's result.
     *
     * @param location a PLINK prefix or an indexed VCF, with {@code {chr}} in its name if each chromosome has its own
     */
    public Settings withLd(String location) {
        return changed(copy -> copy.setLd(location));
    }

    /** A variant joins a lead's locus if their r² exceeds this. */
    public Settings withClumpR2(double threshold) {
        return changed(copy -> copy.setClumpR2(threshold));
    }

    /** The least r² that a proxy must have with its lead. */
    public Settings withProxyR2(double threshold) {
        return changed(copy -> copy.setProxyR2(threshold));
    }

    /** Uses the reference panel for the loci alone. */
    public Settings withoutProxies() {
        return changed(Choices::setNoProxies);
    }

    Choices choices() {
        return choices;
    }

    private Settings changed(Consumer<Choices> change) {
        return JavaWording.inErrors(() -> {
            Choices copy = choices.copy();
            change.accept(copy);
            return new Settings(copy);
        });
    }
}
