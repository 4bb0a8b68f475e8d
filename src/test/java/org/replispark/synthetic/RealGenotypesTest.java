package org.replispark.synthetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.replispark.testing.GenotypeSimulation;
import org.replispark.testing.GenotypeSimulation.Truth;
import org.replispark.testing.Prerequisites;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** The error rate and the gain of {@code run --ld}, on studies that are simulated over real genotypes. */
@Tag("slow")
class RealGenotypesTest extends Workspace {
    private static final int SEEDS = 5;
    private static final int STUDIES = 5;
    private static final int GAMMA = 2;
    private static final int REGION_BASES = 600_000;
    /** A follow-up study is a third as large as the primary. */
    private static final double RELATIVE_Z = Math.sqrt(1 / 3.0);

    /** The replicated loci of some runs, judged by the truth. */
    private static final class Tally {
        private int replicated;
        /** Those that are false as the manual defines it: the tested variant's mean is in the tested direction in fewer than γ follow-up studies. */
        private int nullVariant;
        /** Those that are false more strictly: the causal variant that gives the lead most of its primary mean does not replicate. */
        private int nullCause;
        /** The causal variants that replicate and have a replicated locus; one with two loci counts once. */
        private int found;

        void add(GenotypeSimulation simulation, List<Line> leads) {
            Set<String> causes = new HashSet<>();
            for (Line lead : leads) {
                if (lead.text("status").equals("replicated")) {
                    replicated++;
                    SyntheticVariant tested =
                            simulation.truthOf(lead.text("id")).variant();
                    nullVariant += replicates(tested.means(), tested.z()[0]) ? 0 : 1;
                    Optional<SyntheticVariant> cause = cause(simulation.truthOf(lead.text("lead_id")))
                            .filter(causal -> replicates(causal.effects(), causal.effects()[0]));
                    nullCause += cause.isPresent() ? 0 : 1;
                    cause.map(simulation::idOf).ifPresent(causes::add);
                }
            }
            found += causes.size();
        }

        @Override
        public String toString() {
            return replicated + " loci replicate; " + nullVariant + " are false by their tested variant and "
                    + nullCause
                    + " by their causal variant; " + found + " true signals are found, and "
                    + (replicated - nullCause - found) + " loci repeat one";
        }
    }

    @Test
    void falseSignalsStayWithinTheLevelAndLdFindsMoreTrueOnes() throws IOException {
        Path panel = Prerequisites.realGenotypes(folder);
        Tally byLd = new Tally();
        Tally byDistance = new Tally();
        long trueSignals = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            GenotypeSimulation simulation = new GenotypeSimulation(
                    panel,
                    REGION_BASES,
                    new StudyModel(STUDIES, 0, 0.15, 0.3, 0, 0, false, seed),
                    RealGenotypesTest::effects);
            List<Object> options = List.of(
                    "--studies",
                    simulation.write(fresh()),
                    "--select-p",
                    "5e-8",
                    "--gamma",
                    GAMMA,
                    "--overlap",
                    "none");
            byDistance.add(simulation, leads(run(options)));
            byLd.add(simulation, leads(run(options, "--ld", panel)));
            trueSignals += simulation.variants().stream()
                    .filter(variant -> variant.isCausal() && replicates(variant.effects(), variant.effects()[0]))
                    .count();
        }
        System.out.println(
                "Of " + trueSignals + " true signals. By LD: " + byLd + ". By distance: " + byDistance + ".");

        assertThat(byLd.replicated).isGreaterThan(500);
        assertThat((double) byLd.nullVariant / byLd.replicated).as("%s", byLd).isLessThanOrEqualTo(0.05);
        assertThat((double) byLd.nullCause / byLd.replicated).as("%s", byLd).isLessThanOrEqualTo(0.05);
        assertThat(byLd.found).as("%s, against %s", byLd, byDistance).isGreaterThan(byDistance.found);
    }

    /**
     * Half of the regions have one to three causal variants. Of these, 60% have their effect in every follow-up study, 15% in
     * one alone, which is the null that is hardest to keep, and 25% in none.
     */
    private static Map<Integer, double[]> effects(LinkedRegion region, UniformRandomProvider random) {
        Map<Integer, double[]> effects = new HashMap<>();
        for (int causal : region.independentVariants(random.nextBoolean() ? random.nextInt(1, 4) : 0, random)) {
            double strength = (random.nextBoolean() ? 1 : -1) * random.nextDouble(5, 12);
            double kind = random.nextDouble();
            double[] byStudy = new double[STUDIES];
            byStudy[0] = strength;
            if (kind < 0.6) {
                Arrays.fill(byStudy, 1, STUDIES, strength * RELATIVE_Z);
            } else if (kind < 0.75) {
                byStudy[random.nextInt(1, STUDIES)] = strength * RELATIVE_Z;
            }
            effects.put(causal, byStudy);
        }
        return effects;
    }

    private static boolean replicates(double[] means, double direction) {
        return IntStream.range(1, STUDIES)
                        .filter(study -> means[study] * direction > 0)
                        .count()
                >= GAMMA;
    }

    /** The causal variant that adds most to a variant's primary Z-score, in its direction. */
    private static Optional<SyntheticVariant> cause(Truth truth) {
        double direction = Math.signum(truth.variant().z()[0]);
        return truth.correlations().entrySet().stream()
                .max(Comparator.comparingDouble(causal ->
                        direction * causal.getValue() * causal.getKey().effects()[0]))
                .map(Map.Entry::getKey);
    }
}
