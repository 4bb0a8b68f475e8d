package org.replispark.analysis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.PublicApi;
import org.replispark.Ranges;
import org.replispark.stats.Adjustment;
import org.replispark.stats.Combination;
import org.replispark.stats.Direction;
import org.replispark.sumstats.MalformedLimit;
import org.replispark.sumstats.Match;

/**
 * The choices of an analysis. Each method mirrors an option of {@code replispark run}, returns a changed copy, and
 * throws {@link InputException} for a value out of range.
 */
@PublicApi
public final class Settings implements Serializable, Cloneable {
    private static final long serialVersionUID = 1L;

    @Nullable
    String primary;

    boolean noPrimary;
    long primaryTests;
    List<Double> q = List.of();
    List<Integer> gamma = List.of();
    List<Double> lambda = List.of(0.5);
    Direction direction = Direction.PRIMARY;

    @Nullable
    Combination test;

    Adjustment adjustment = Adjustment.BH;
    double alpha = 0.05;
    long repetitions = 100_000;
    long seed = 1;
    Match match = Match.AUTO;
    Palindromic palindromic = Palindromic.TRUST;
    double minMaf;
    double minInfo;
    MalformedLimit malformedLimit = MalformedLimit.DEFAULT;
    long locusDistance = 500_000;

    private Settings() {}

    /** The first study as the primary, q = 0.2, γ = 2, λ = 0.5, and Fisher's test with BH at α = 0.05. */
    public static Settings defaults() {
        return new Settings();
    }

    /** Selects on the named study. */
    public Settings withPrimary(String study) {
        return changed(copy -> {
            copy.primary = study;
            copy.noPrimary = false;
        });
    }

    /** Selects nothing: every variant of every study is tested. */
    public Settings withoutPrimary() {
        return changed(copy -> {
            copy.primary = null;
            copy.noPrimary = true;
        });
    }

    /** The number of variants that the primary study tested, if its file holds only the top hits. */
    public Settings withPrimaryTests(long tests) {
        Ranges.require("--primary-tests", (double) tests, tests >= 1, "1 or more");
        return changed(copy -> copy.primaryTests = tests);
    }

    /** The levels of the Benjamini-Hochberg selection, each above 0 and at most 1. */
    public Settings withQ(double... levels) {
        List<Double> checked = Ranges.sorted(
                "--q",
                Arrays.stream(levels).boxed().toList(),
                value -> value > 0 && value <= 1,
                "above 0 and at most 1");
        return changed(copy -> copy.q = checked);
    }

    /** In how many follow-up studies a variant must have its effect to replicate. */
    public Settings withGamma(int... studies) {
        List<Double> checked = Ranges.sorted(
                "--gamma", Arrays.stream(studies).asDoubleStream().boxed().toList(), value -> value >= 1, "1 or more");
        return changed(
                copy -> copy.gamma = checked.stream().map(Double::intValue).toList());
    }

    /** The tuning parameters of the π0 estimator, each from 0 and below 1. */
    public Settings withLambda(double... values) {
        List<Double> checked = Ranges.lambdas(Arrays.stream(values).boxed().toList());
        return changed(copy -> copy.lambda = checked);
    }

    public Settings withDirection(Direction tested) {
        return changed(copy -> copy.direction = tested);
    }

    /** The test; without one, Fisher's, or the only one that the adjustment allows. */
    public Settings withTest(Combination combination) {
        return changed(copy -> copy.test = combination);
    }

    public Settings withAdjustment(Adjustment method) {
        return changed(copy -> copy.adjustment = method);
    }

    /** The error rate at which variants are declared replicated. */
    public Settings withAlpha(double level) {
        Ranges.alpha(level);
        return changed(copy -> copy.alpha = level);
    }

    /** How often Monte Carlo repeats the randomization; 0 for not at all. */
    public Settings withRepetitions(long count) {
        Ranges.repetitions(count);
        return changed(copy -> copy.repetitions = count);
    }

    public Settings withSeed(long value) {
        return changed(copy -> copy.seed = value);
    }

    public Settings withMatch(Match key) {
        return changed(copy -> copy.match = key);
    }

    public Settings withPalindromic(Palindromic treatment) {
        return changed(copy -> copy.palindromic = treatment);
    }

    /** Skips rows whose minor allele frequency is lower. */
    public Settings withMinMaf(double frequency) {
        Ranges.minMaf(frequency);
        return changed(copy -> copy.minMaf = frequency);
    }

    /** Skips rows whose imputation info score is lower. */
    public Settings withMinInfo(double score) {
        Ranges.minInfo(score);
        return changed(copy -> copy.minInfo = score);
    }

    /** Refuses a study whose malformed rows are more than both this share and this count. */
    public Settings withMaxMalformed(double share, long rows) {
        return changed(copy -> copy.malformedLimit = new MalformedLimit(share, rows));
    }

    /** The largest gap, in base pairs, between neighbouring replicated variants of one locus. */
    public Settings withLocusDistance(long basePairs) {
        Ranges.require("--locus-distance", (double) basePairs, basePairs >= 0, "0 or more");
        return changed(copy -> copy.locusDistance = basePairs);
    }

    private Settings changed(Consumer<Settings> change) {
        try {
            Settings copy = (Settings) super.clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }
}
