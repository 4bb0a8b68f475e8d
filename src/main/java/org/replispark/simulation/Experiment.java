package org.replispark.simulation;

import java.io.Serializable;
import java.util.List;
import org.replispark.Ranges;

/**
 * What to measure in each scenario.
 *
 * @param repetitions 0 for the exact values alone
 * @param comparesProcedures whether to measure every procedure's error rate and power at level {@code alpha}
 */
public record Experiment(List<Double> lambdas, long repetitions, long seed, boolean comparesProcedures, double alpha)
        implements Serializable {

    public Experiment {
        lambdas = Ranges.lambdas(lambdas);
        Ranges.repetitions(repetitions);
        Ranges.alpha(alpha);
    }
}
