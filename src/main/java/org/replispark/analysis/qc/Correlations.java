package org.replispark.analysis.qc;

import java.util.List;
import org.replispark.sumstats.qc.NullSample.Correlation;

/** The correlation of null Z-scores between every two studies, in the order of their accounts. */
public final class Correlations {
    private static final double LARGEST_HARMLESS = 0.1;
    private static final double STANDARD_ERRORS = 5;

    private final Correlation[][] belowDiagonal;

    public Correlations(List<StudyAccount> studies) {
        belowDiagonal = new Correlation[studies.size()][];
        for (int row = 0; row < studies.size(); row++) {
            belowDiagonal[row] = new Correlation[row];
            for (int column = 0; column < row; column++) {
                belowDiagonal[row][column] = studies.get(column)
                        .samples()
                        .correlation(studies.get(row).samples());
            }
        }
    }

    /** For two different studies. */
    public Correlation between(int first, int second) {
        return belowDiagonal[Math.max(first, second)][Math.min(first, second)];
    }

    /** Whether a correlation is both large enough to matter and too large for chance, whose SE is 1/√pairs. */
    public static boolean isNotable(Correlation correlation) {
        return Math.abs(correlation.r()) > Math.max(LARGEST_HARMLESS, STANDARD_ERRORS / Math.sqrt(correlation.pairs()));
    }
}
