package org.replispark.stats;

import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The cubic smoothing spline through equally spaced points, as R's {@code smooth.spline} fits it for given degrees of freedom. The
 * fitted values are S·y, with S = (I + a·K)⁻¹ and K = Q·R⁻¹·Qᵀ (Green and Silverman 1994, section 2.3). Q takes second differences, R is
 * tridiagonal with 1/6, 2/3 and 1/6, and a is chosen so that the trace of S is the degrees of freedom.
 */
final class SmoothingSpline {
    /** The penalty a is sought between e^−20 and e^20. */
    private static final double WIDEST_LOG_PENALTY = 20;

    private SmoothingSpline() {}

    /** The weights whose sum of products with the y values is the fitted value at the last of so many points. */
    static double[] weightsAtEnd(int points, double degreesOfFreedom) {
        RealMatrix q = MatrixUtils.createRealMatrix(points, points - 2);
        RealMatrix r = MatrixUtils.createRealMatrix(points - 2, points - 2);
        for (int inner = 0; inner < points - 2; inner++) {
            q.setEntry(inner, inner, 1);
            q.setEntry(inner + 1, inner, -2);
            q.setEntry(inner + 2, inner, 1);
            r.setEntry(inner, inner, 2.0 / 3);
            if (inner > 0) {
                r.setEntry(inner, inner - 1, 1.0 / 6);
                r.setEntry(inner - 1, inner, 1.0 / 6);
            }
        }
        RealMatrix k = q.multiply(MatrixUtils.inverse(r)).multiply(q.transpose());
        // The mean with its transpose removes the rounding that would keep it from being taken as symmetric.
        double[] roughness = new EigenDecomposition(k.add(k.transpose()).scalarMultiply(0.5)).getRealEigenvalues();
        double logPenalty = new BrentSolver(1e-12)
                .solve(
                        Integer.MAX_VALUE,
                        tried -> Arrays.stream(roughness)
                                        .map(value -> 1 / (1 + Math.exp(tried) * value))
                                        .sum()
                                - degreesOfFreedom,
                        -WIDEST_LOG_PENALTY,
                        WIDEST_LOG_PENALTY);
        return MatrixUtils.inverse(
                        MatrixUtils.createRealIdentityMatrix(points).add(k.scalarMultiply(Math.exp(logPenalty))))
                .getRow(points - 1);
    }
}
