package org.replispark.analysis.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.replispark.Ranges;
import org.replispark.analysis.Palindromic;
import org.replispark.stats.Adjustment;
import org.replispark.stats.Combination;
import org.replispark.stats.Direction;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.qc.MalformedLimit;

/** The options of a run that shape its results, each checked on its own. {@link Design} checks them together. */
public final class Choices implements Serializable, Cloneable {
    private static final long serialVersionUID = 1L;

    @Nullable
    String primary;

    boolean noPrimary;
    long primaryTests;
    long tests;
    List<Double> q = List.of();
    List<Double> selectP = List.of();

    @Nullable
    String variants;

    @Nullable
    String genes;

    @Nullable
    String known;

    @Nullable
    String overlap;

    boolean effects;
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

    @Nullable
    String chain;

    Palindromic palindromic = Palindromic.TRUST;
    double minMaf;
    double minInfo;
    MalformedLimit malformedLimit = MalformedLimit.DEFAULT;
    long locusDistance = 500_000;
    boolean oneLead;

    @Nullable
    String ld;

    @Nullable
    Double clumpR2;

    /** NaN for no proxies. */
    @Nullable
    Double proxyR2;

    public Choices copy() {
        try {
            return (Choices) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }

    public void setPrimary(String study) {
        primary = study;
        noPrimary = false;
    }

    public void setNoPrimary() {
        primary = null;
        noPrimary = true;
    }

    public void setPrimaryTests(long tests) {
        Ranges.require("--primary-tests", (double) tests, tests >= 1, "1 or more");
        primaryTests = tests;
    }

    public void setTests(long count) {
        Ranges.require("--tests", (double) count, count >= 1, "1 or more");
        tests = count;
    }

    public void setQ(double[] values) {
        q = Ranges.sorted(
                "--q",
                Arrays.stream(values).boxed().toList(),
                value -> value > 0 && value <= 1,
                "above 0 and at most 1");
    }

    public void setSelectP(double[] values) {
        selectP = Ranges.sorted(
                "--select-p",
                Arrays.stream(values).boxed().toList(),
                value -> value >= Double.MIN_NORMAL && value <= 1,
                "above 0 and at most 1");
    }

    public void setVariants(String location) {
        variants = location;
    }

    public void setGenes(String location) {
        genes = location;
    }

    public void setKnown(String location) {
        known = location;
    }

    public void setOverlap(String fileOrWord) {
        overlap = fileOrWord;
    }

    public void setEffects(boolean wanted) {
        effects = wanted;
    }

    public void setGamma(int[] values) {
        List<Double> given = Arrays.stream(values).asDoubleStream().boxed().toList();
        gamma = Ranges.sorted("--gamma", given, value -> value >= 1, "1 or more").stream()
                .map(Double::intValue)
                .toList();
    }

    public void setLambda(double[] values) {
        lambda = Ranges.lambdas(Arrays.stream(values).boxed().toList());
    }

    public void setDirection(Direction direction) {
        this.direction = direction;
    }

    public void setTest(Combination test) {
        this.test = test;
    }

    public void setAdjustment(Adjustment adjustment) {
        this.adjustment = adjustment;
    }

    public void setAlpha(double alpha) {
        Ranges.alpha(alpha);
        this.alpha = alpha;
    }

    public void setRepetitions(long repetitions) {
        Ranges.repetitions(repetitions);
        this.repetitions = repetitions;
    }

    public void setSeed(long seed) {
        this.seed = seed;
    }

    public void setMatch(Match match) {
        this.match = match;
    }

    public void setChain(String location) {
        chain = location;
    }

    public void setPalindromic(Palindromic palindromic) {
        this.palindromic = palindromic;
    }

    public void setMinMaf(double frequency) {
        Ranges.minMaf(frequency);
        minMaf = frequency;
    }

    public void setMinInfo(double score) {
        Ranges.minInfo(score);
        minInfo = score;
    }

    public void setMalformedLimit(MalformedLimit limit) {
        malformedLimit = limit;
    }

    public void setOneLead(boolean wanted) {
        oneLead = wanted;
    }

    public void setLocusDistance(long basePairs) {
        Ranges.require("--locus-distance", (double) basePairs, basePairs >= 0, "0 or more");
        locusDistance = basePairs;
    }

    public void setLd(String location) {
        ld = location;
    }

    public void setClumpR2(double threshold) {
        Ranges.require("--clump-r2", threshold, threshold >= 0 && threshold < 1, "from 0 and below 1");
        clumpR2 = threshold;
    }

    public void setProxyR2(double threshold) {
        Ranges.require("--proxy-r2", threshold, threshold > 0 && threshold <= 1, "above 0 and at most 1");
        proxyR2 = threshold;
    }

    public void setNoProxies() {
        proxyR2 = Double.NaN;
    }
}
