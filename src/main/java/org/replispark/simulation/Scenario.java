package org.replispark.simulation;

import java.io.Serializable;
import org.replispark.Ranges;
import org.replispark.stats.random.Seed;

/**
 * One setting of the simulation model of Hoang and Dickhaus, Section 5.
 *
 * <p>Of m endpoints, round(π0·m) are null. The number of the s studies with a positive effect is Binomial(γ − 1, p0) for
 * a null endpoint and γ + Binomial(s − γ, p1) for the others. A study's Z-score has variance 1 and a mean that is uniform
 * on (0, μmax·√n] if positive and on (μmin, 0] if not. The two scales differ as they do in the paper's tables.
 *
 * @param ld the correlation of the noise of neighbouring endpoints within a study, an AR(1) process
 * @param overlap the correlation of the noise of any two studies at one endpoint, as shared samples give
 * @param largest how many times as large as each of the others one study is, as a biobank among cohorts; its means grow by the root of that
 * @param primaryOverlap the correlation of each study's noise with that of a primary study, which selected the endpoints
 */
public record Scenario(
        int m,
        int s,
        int n,
        int gamma,
        double pi0,
        Effects effects,
        double p0,
        double p1,
        Model model,
        double ld,
        double overlap,
        double largest,
        double primaryOverlap)
        implements Serializable {
    private static final int MOST_ENDPOINTS = 1_000_000;
    private static final int MOST_STUDIES = 500;
    private static final double LARGEST_EFFECT = 1e6;

    /** The paper's Model 1 and Model 2. */
    public enum Model {
        /** Z-tests, with known variance. */
        Z,
        /** t-tests with n − 1 degrees of freedom. */
        T
    }

    /** The pair (μmin, μmax). */
    public record Effects(double min, double max) implements Serializable {
        public Effects {
            Ranges.require("The first number of --mu", min, min <= 0 && min >= -LARGEST_EFFECT, "from -1000000 to 0");
            Ranges.require(
                    "The second number of --mu", max, max > 0 && max <= LARGEST_EFFECT, "above 0 and at most 1000000");
        }
    }

    public Scenario {
        Ranges.require("--m", m, m >= 1 && m <= MOST_ENDPOINTS, "from 1 to " + MOST_ENDPOINTS);
        Ranges.require("--s", s, s >= 1 && s <= MOST_STUDIES, "from 1 to " + MOST_STUDIES);
        Ranges.require(
                "--n", n, n >= (model == Model.T ? 2 : 1), model == Model.T ? "2 or more for t-tests" : "1 or more");
        Ranges.require("--gamma", gamma, gamma >= 1 && gamma <= s, "from 1 to the number of studies, " + s);
        Ranges.require("--pi0", pi0, pi0 >= 0 && pi0 <= 1, "from 0 to 1");
        Ranges.require("--p0", p0, p0 >= 0 && p0 <= 1, "from 0 to 1");
        Ranges.require("--p1", p1, p1 >= 0 && p1 <= 1, "from 0 to 1");
        Ranges.require("--ld", ld, ld > -1 && ld < 1, "between -1 and 1");
        Ranges.require("--overlap", overlap, overlap >= 0 && overlap < 1, "from 0 and below 1");
        Ranges.require("--largest", largest, largest >= 1 && largest <= LARGEST_EFFECT, "from 1 to 1000000");
        PrimaryNoise.of(s, overlap, primaryOverlap);
    }

    /** The number of null endpoints. */
    public int nulls() {
        return (int) Math.round(pi0 * m);
    }

    /** The share of null endpoints, which is π0 unless π0·m had to be rounded. */
    public double trueShare() {
        return (double) nulls() / m;
    }

    /** The largest mean of a Z-score, μmax·√n. */
    double largestMean() {
        return effects.max() * Math.sqrt(n);
    }

    /** A seed of this scenario's own, so that its digits do not depend on which others are run with it. */
    Seed seed(long seed) {
        Seed equal = Seed.of(seed)
                .with(m)
                .with(s)
                .with(n)
                .with(gamma)
                .with(pi0)
                .with(effects.min())
                .with(effects.max())
                .with(p0)
                .with(p1)
                .with(model.name())
                .with(ld)
                .with(overlap);
        // Scenarios that use neither option keep the digits that earlier releases gave.
        Seed sized = largest == 1 ? equal : equal.with(largest);
        return primaryOverlap == 0 ? sized : sized.with("primary").with(primaryOverlap);
    }

    /** Whether it stays within the model for which {@link ExactEndpoint} gives closed forms. */
    public boolean hasExactValues() {
        return model == Model.Z && overlap == 0 && largest == 1 && primaryOverlap == 0;
    }
}
