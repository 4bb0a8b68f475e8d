package org.replispark.simulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.replispark.stats.Adjustment;
import org.replispark.stats.Combination;
import org.replispark.stats.Evidence;
import org.replispark.stats.PartialConjunction;
import org.replispark.stats.multiple.FisherCounts;
import org.replispark.stats.multiple.Procedure;
import org.replispark.stats.multiple.Share;
import org.replispark.stats.random.Frequencies;

/** What the repetitions of one scenario have shown so far. Its size does not grow with their number. */
final class Repetitions implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int KINDS = PValueKind.values().length;
    /** A block draws about this many Z-scores. Changing it changes every seeded result. */
    private static final int DRAWS_PER_BLOCK = 250_000;

    private static final Procedure ADAFISHER = Procedure.of(null, Adjustment.ADAFISHER);

    private final Scenario scenario;
    private final Experiment experiment;
    private final List<Procedure> procedures;
    /** By λ, then by kind: how often each count of p-values above λ came up. */
    private final Frequencies[] above;

    private final ErrorTally[] errors;
    private final ShareTally shares = new ShareTally();

    Repetitions(Scenario scenario, Experiment experiment) {
        this.scenario = scenario;
        this.experiment = experiment;
        procedures = experiment.comparesProcedures() ? Procedure.allValid(scenario.gamma(), false) : List.of();
        above = new Frequencies[experiment.lambdas().size() * KINDS];
        Arrays.setAll(above, i -> new Frequencies());
        errors = new ErrorTally[procedures.size()];
        Arrays.setAll(errors, i -> new ErrorTally());
    }

    long blocks() {
        return (experiment.repetitions() + blockSize() - 1) / blockSize();
    }

    private long blockSize() {
        return Math.max(1, DRAWS_PER_BLOCK / ((long) scenario.m() * scenario.s()));
    }

    /** Runs one block of repetitions on a stream of its own. */
    void runBlock(long block) {
        EndpointSampler sampler = new EndpointSampler(scenario, scenario.seed(experiment.seed()).with(block).stream());
        double[] lambdas =
                experiment.lambdas().stream().mapToDouble(Double::doubleValue).toArray();
        long size = Math.min(blockSize(), experiment.repetitions() - block * blockSize());
        for (long repetition = 0; repetition < size; repetition++) {
            repeat(sampler, lambdas, Arrays.stream(lambdas).map(Math::log).toArray());
        }
    }

    private void repeat(EndpointSampler sampler, double[] lambdas, double[] logLambdas) {
        int gamma = scenario.gamma();
        int[] counts = new int[above.length];
        List<Evidence> endpoints = new ArrayList<>();
        for (int endpoint = 0; endpoint < scenario.m(); endpoint++) {
            PartialConjunction drawn = sampler.draw(endpoint);
            double lfc = drawn.lfc(gamma);
            double randomized = drawn.randomized(gamma, sampler.uniform());
            Evidence evidence = Evidence.oneSided(drawn, gamma);
            endpoints.add(evidence);
            double logStouffer = evidence.logP(Combination.STOUFFER);
            double logFisher = evidence.logP(Combination.FISHER);
            for (int i = 0; i < lambdas.length; i++) {
                counts[i * KINDS + PValueKind.LFC.ordinal()] += lfc > lambdas[i] ? 1 : 0;
                counts[i * KINDS + PValueKind.RAND.ordinal()] += randomized > lambdas[i] ? 1 : 0;
                counts[i * KINDS + PValueKind.STOUFFER.ordinal()] += logStouffer > logLambdas[i] ? 1 : 0;
                counts[i * KINDS + PValueKind.FISHER.ordinal()] += logFisher > logLambdas[i] ? 1 : 0;
            }
        }
        for (int i = 0; i < counts.length; i++) {
            above[i].add(counts[i], 1);
        }
        for (int i = 0; i < errors.length; i++) {
            tally(procedures.get(i), endpoints, errors[i]);
        }
        tally(ADAFISHER, endpoints, shares.adaFisher());
        shares.add(new Share(FisherCounts.of(endpoints)), 1 - scenario.trueShare());
    }

    private void tally(Procedure procedure, List<Evidence> endpoints, ErrorTally tally) {
        double[] adjusted = procedure.logAdjusted(endpoints);
        int nulls = scenario.nulls();
        tally.add(
                rejections(adjusted, 0, nulls), rejections(adjusted, nulls, adjusted.length), adjusted.length - nulls);
    }

    private int rejections(double[] logAdjusted, int from, int to) {
        return (int) Arrays.stream(logAdjusted, from, to)
                .filter(value -> Procedure.rejects(value, experiment.alpha()))
                .count();
    }

    Repetitions merge(Repetitions other) {
        Arrays.setAll(above, i -> above[i].merge(other.above[i]));
        Arrays.setAll(errors, i -> errors[i].merge(other.errors[i]));
        shares.merge(other.shares);
        return this;
    }

    List<Simulation.Estimate> estimates() {
        List<Simulation.Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < above.length; i++) {
            double lambda = experiment.lambdas().get(i / KINDS);
            PValueKind kind = PValueKind.values()[i % KINDS];
            estimates.add(new Simulation.Estimate(
                    scenario,
                    lambda,
                    kind,
                    Moments.exact(scenario, kind, lambda),
                    Moments.simulated(above[i], scenario, lambda),
                    above[i].observations()));
        }
        return estimates;
    }

    List<Simulation.Performance> performances() {
        List<Simulation.Performance> performances = new ArrayList<>();
        for (int i = 0; i < errors.length; i++) {
            performances.add(new Simulation.Performance(scenario, procedures.get(i), experiment.alpha(), errors[i]));
        }
        return performances;
    }

    /** Beside the paper's estimates at the λ that is nearest to its 1/2. */
    Simulation.ShareResult shareResult() {
        double lambda =
                Collections.min(experiment.lambdas(), Comparator.comparingDouble(value -> Math.abs(value - 0.5)));
        List<Simulation.Estimate> byKind = estimates().stream()
                .filter(estimate -> estimate.lambda() == lambda)
                .toList();
        return new Simulation.ShareResult(
                scenario,
                experiment.alpha(),
                shares,
                byKind.get(PValueKind.LFC.ordinal()),
                byKind.get(PValueKind.RAND.ordinal()));
    }
}
