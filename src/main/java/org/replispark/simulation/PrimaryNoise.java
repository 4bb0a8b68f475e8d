package org.replispark.simulation;

import org.replispark.InputException;
import org.replispark.Ranges;
import org.replispark.Words;

/**
 * The noise of a primary study that has correlation R with each of k follow-up studies, any two of which have
 * correlation r. Given their noise e, it is normal with mean b·Σe and variance 1 − kRb, where b = R/(1 + (k − 1)r).
 * Such studies exist only if R² ≤ (1 + (k − 1)r)/k.
 *
 * @param slope b
 * @param sd the root of that variance
 */
public record PrimaryNoise(double slope, double sd) {
    /** Rounding must not refuse a pair that lies on the bound, such as R = 0.1 for 100 independent studies. */
    private static final double ROUNDING = 1e-12;

    /** Refuses an R that is out of range or impossible. */
    public static PrimaryNoise of(int followUps, double overlap, double primaryOverlap) {
        Ranges.require(
                "--primary-overlap", primaryOverlap, primaryOverlap >= 0 && primaryOverlap < 1, "from 0 and below 1");
        double rowSum = 1 + (followUps - 1) * overlap;
        double most = Math.sqrt(rowSum / followUps) + ROUNDING;
        if (primaryOverlap > most) {
            throw new InputException("--primary-overlap is " + Words.decimal(primaryOverlap)
                    + ", but can be at most " + Words.decimal(Math.floor(1000 * most) / 1000) + " for " + followUps
                    + " follow-up studies with --overlap " + Words.decimal(overlap)
                    + ": studies that share so much with the primary also share with each other."
                    + " Lower it, or raise --overlap.");
        }
        double slope = primaryOverlap / rowSum;
        return new PrimaryNoise(slope, Math.sqrt(Math.max(0, 1 - followUps * primaryOverlap * slope)));
    }

    /** Takes Σe, and a standard normal draw that is independent of e. */
    public double given(double followUpSum, double own) {
        return slope * followUpSum + sd * own;
    }
}
