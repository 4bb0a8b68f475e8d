package org.replispark.analysis.pi1;

/** Why a study's π1 should not be quoted as it stands. The first that fits is given. */
public enum Pi1Caution {
    /** The study seems to hold only its hits. The large p-values that π1 counts are then missing, and it would always be 1. */
    CUT_AT_P,
    /** The study has so few leads that the interval spans much of 0 to 1. */
    FEW_LEADS,
    /** The study shares samples with the primary, beyond what the tests allowed for, so null leads have small p-values too. */
    SHARED_SAMPLES
}
