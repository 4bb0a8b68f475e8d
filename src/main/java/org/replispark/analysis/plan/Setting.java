package org.replispark.analysis.plan;

import java.io.Serializable;

/**
 * One combination of q and γ.
 *
 * @param tier the place of its q among all values of q, ascending
 * @param q NaN without a primary study
 */
public record Setting(int tier, double q, int gamma) implements Serializable {}
