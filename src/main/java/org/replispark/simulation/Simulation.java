package org.replispark.simulation;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.replispark.Words;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.stats.multiple.Procedure;

/**
 * The results of a simulation study.
 *
 * @param estimates one for each scenario, λ and kind of p-value
 * @param performances one for each scenario and procedure, if they were asked for
 * @param shares one for each scenario, if there were repetitions
 */
public record Simulation(
        Experiment experiment, List<Estimate> estimates, List<Performance> performances, List<ShareResult> shares) {
    /** Enough tasks for an even load and a moving progress bar. */
    private static final int TASKS_PER_CORE = 10;

    /** How the π0 estimate from one kind of p-value behaves. */
    public record Estimate(
            Scenario scenario, double lambda, PValueKind kind, Moments exact, Moments simulated, long repetitions) {

        /** The exact values where there are any, else the simulated ones. */
        public Moments best() {
            return new Moments(
                    Double.isNaN(exact.mean()) ? simulated.mean() : exact.mean(),
                    Double.isNaN(exact.sd()) ? simulated.sd() : exact.sd());
        }

        public double mse() {
            return best().mse(scenario.trueShare());
        }
    }

    /** How the estimated share and AdaFisher behave, beside the paper's two estimates of π0. */
    public record ShareResult(Scenario scenario, double alpha, ShareTally tally, Estimate lfc, Estimate randomized) {
        /** The share of endpoints that are not null. */
        public double truth() {
            return 1 - scenario.trueShare();
        }

        public double bias() {
            return tally.mean() - truth();
        }

        /** That of 1 − π0, for one of the paper's estimates. */
        public double biasOf(Estimate paper) {
            return 1 - paper.best().mean() - truth();
        }
    }

    /** How a procedure behaves. */
    public record Performance(Scenario scenario, Procedure procedure, double alpha, ErrorTally errors) {

        /** The rate that the procedure is meant to keep at α: the FWER for Holm, else the FDR. */
        public double errorRate() {
            return procedure.stepsDown() ? errors.fwer() : errors.fdr();
        }
    }

    /** Draws every Z-score on Spark, in seeded blocks that give the same digits however they are dealt to tasks. */
    public static Simulation run(JavaSparkContext spark, List<Scenario> scenarios, Experiment experiment) {
        long blocks = scenarios.stream()
                .mapToLong(scenario -> new Repetitions(scenario, experiment).blocks())
                .sum();
        int tasks = (int) Math.max(1, Math.min(blocks, (long) TASKS_PER_CORE * spark.defaultParallelism()));
        JavaRDD<Repetitions[]> drawn =
                Jobs.numbered(spark, tasks).map(task -> runShare(scenarios, experiment, task, tasks));
        List<Repetitions> merged = Jobs.named(
                spark,
                "Simulating " + Words.count(scenarios.size(), "setting", "settings"),
                () -> List.of(Blocks.of(drawn, Repetitions[].class).merge(Blocks.Merger.ofEach(Repetitions::merge))));
        return new Simulation(
                experiment,
                merged.stream()
                        .flatMap(scenario -> scenario.estimates().stream())
                        .toList(),
                merged.stream()
                        .flatMap(scenario -> scenario.performances().stream())
                        .toList(),
                experiment.repetitions() == 0
                        ? List.of()
                        : merged.stream().map(Repetitions::shareResult).toList());
    }

    private static Repetitions[] runShare(List<Scenario> scenarios, Experiment experiment, int task, int tasks) {
        Repetitions[] share = new Repetitions[scenarios.size()];
        long dealt = 0;
        for (int i = 0; i < share.length; i++) {
            share[i] = new Repetitions(scenarios.get(i), experiment);
            for (long block = Math.floorMod(task - dealt, tasks); block < share[i].blocks(); block += tasks) {
                share[i].runBlock(block);
            }
            dealt += share[i].blocks();
        }
        return share;
    }

    public List<Scenario> scenarios() {
        return estimates.stream().map(Estimate::scenario).distinct().toList();
    }
}
