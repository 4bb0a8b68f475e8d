package org.replispark.analysis.overlap;

import org.replispark.InputException;
import org.replispark.Words;

/**
 * A row of the file of {@code --overlap}. It gives the correlation, or one count of shared people, or two; the rest is NaN.
 *
 * @param origin the file and line, for messages
 */
record StatedPair(
        String origin,
        String first,
        String second,
        double r,
        double shared,
        double sharedCases,
        double sharedControls) {
    /** A study's size, as far as it is known. */
    record Size(String study, double people, double cases, double controls) {}

    boolean countsPeople() {
        return Double.isNaN(r);
    }

    /**
     * The correlation of the two studies' noise: shared/√(N₁N₂). With A cases and U controls it is
     * [shared U·√(A₁A₂/(U₁U₂)) + shared A·√(U₁U₂/(A₁A₂))]/√(N₁N₂) (Lin and Sullivan 2009).
     */
    double correlation(Size one, Size other) {
        if (!countsPeople()) {
            return r;
        }
        if (shared > 0 && !Double.isNaN(one.cases() + one.controls() + other.cases() + other.controls())) {
            throw new InputException(
                    origin + ": " + Words.printable(first) + " and " + Words.printable(second)
                            + " have cases and controls, and it matters which of those are shared. Give shared_cases and shared_controls in place of shared.");
        }
        if (!Double.isNaN(shared)) {
            return shared == 0
                    ? 0
                    : shared
                            / Math.sqrt(require(one, "n", shared, one.people())
                                    * require(other, "n", shared, other.people()));
        }
        if (sharedCases + sharedControls == 0) {
            return 0;
        }
        double cases =
                require(one, "cases", sharedCases, one.cases()) * require(other, "cases", sharedCases, other.cases());
        double controls = require(one, "controls", sharedControls, one.controls())
                * require(other, "controls", sharedControls, other.controls());
        double odds = Math.sqrt(cases / controls);
        return (sharedControls * odds + sharedCases / odds)
                / Math.sqrt((one.cases() + one.controls()) * (other.cases() + other.controls()));
    }

    private double require(Size study, String column, double count, double size) {
        String what = column.equals("n") ? "people" : column;
        if (Double.isNaN(size)) {
            throw new InputException(origin + ": a count of shared " + what + " needs the number of " + what + " in "
                    + Words.quote(study.study()) + ". Give both studies' numbers in the study sheet's column " + column
                    + (column.equals("n") ? " or as --column STUDY:n=NUMBER" : "")
                    + ", or give the correlation r here.");
        }
        if (count > size) {
            throw new InputException(origin + ": " + Words.count(Math.round(count)) + " " + what + " are shared, but "
                    + Words.quote(study.study()) + " has only " + Words.count(Math.round(size))
                    + ". Correct one of the two; the sheet's column " + column + " states the latter.");
        }
        return size;
    }
}
