package org.replispark;

/** Refuses a number that is out of range, in the same words for every option. */
public final class Ranges {
    private Ranges() {}

    /** Write {@code valid} so that NaN fails it; {@code range} completes "must be". */
    public static void require(String option, double value, boolean valid, String range) {
        if (!valid) {
            throw new InputException(option + " is " + Words.plain(value) + ", but must be " + range + ".");
        }
    }
}
