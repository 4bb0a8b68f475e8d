package org.replispark.simulation;

/** The p-values whose π0 estimates the paper compares. */
public enum PValueKind {
    LFC,
    RAND,
    STOUFFER,
    FISHER
}
