package org.replispark.stats.random;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * The user's seed, hashed with whatever names a piece of work: a setting, a block, a variant. Randomness that comes from
 * here depends on those names alone, never on which task asks or when.
 */
public record Seed(long state) implements Serializable {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    public static Seed of(long seed) {
        return new Seed(mix(seed + GOLDEN_GAMMA));
    }

    public Seed with(long part) {
        return new Seed(step(state, part));
    }

    public Seed with(double part) {
        return with(Double.doubleToLongBits(part + 0.0));
    }

    public Seed with(String part) {
        long hashed = step(state, part.length());
        for (int i = 0; i < part.length(); i++) {
            hashed = step(hashed, part.charAt(i));
        }
        return new Seed(hashed);
    }

    /** One uniform number, strictly between 0 and 1. */
    public double uniform() {
        return ((state >>> 12) + 0.5) * 0x1p-52;
    }

    /** A random stream. It gets a full native seed, for which Commons RNG promises one sequence in every release. */
    public UniformRandomProvider stream() {
        return new XoShiRo256PlusPlus(step(state, 1), step(state, 2), step(state, 3), step(state, 4));
    }

    /** SplitMix64's finalizer (Stafford's variant 13): a bijection in which every bit affects every other. */
    public static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    private static long step(long state, long part) {
        return mix(mix(state + GOLDEN_GAMMA) + part);
    }
}
