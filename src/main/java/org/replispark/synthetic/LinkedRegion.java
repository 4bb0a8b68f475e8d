package org.replispark.synthetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.replispark.simulation.PrimaryNoise;
import org.replispark.stats.random.Seed;

/**
 * Neighbouring variants, whose Z-scores follow the LD of their genotypes.
 *
 * <p>With R the genotypes' correlations and λ the causal variants' effects, a study's Z-scores are normal with mean Rλ and
 * covariance R. With X the standardized genotypes, R = XᵀX, so z = Xᵀ(Xλ + e) for one standard normal e a person. R is never
 * formed, and may be singular.
 */
public final class LinkedRegion {
    private static final double INDEPENDENT_R2 = 0.02;
    private static final double LEAST_CAUSAL_FREQUENCY = 0.1;

    private final List<Marker> markers;
    private final List<double[]> genotypes;

    public LinkedRegion(List<GenotypedMarker> variants) {
        this(
                variants.stream().map(GenotypedMarker::marker).toList(),
                variants.stream().map(GenotypedMarker::standardized).toList());
    }

    private LinkedRegion(List<Marker> markers, List<double[]> genotypes) {
        this.markers = markers;
        this.genotypes = genotypes;
    }

    /** The variants from one index to before another. */
    LinkedRegion part(int from, int to) {
        return new LinkedRegion(markers.subList(from, to), genotypes.subList(from, to));
    }

    public double correlation(int one, int other) {
        return dot(genotypes.get(one), genotypes.get(other));
    }

    /**
     * Picks common variants of the region's middle half, with hardly any LD between them, and returns their indices. They are
     * fewer than {@code count} if no more can be found.
     */
    public List<Integer> independentVariants(int count, UniformRandomProvider random) {
        List<Integer> candidates =
                new ArrayList<>(IntStream.range(markers.size() / 4, markers.size() - markers.size() / 4)
                        .filter(index -> Math.abs(markers.get(index).frequency() - 0.5) <= 0.5 - LEAST_CAUSAL_FREQUENCY)
                        .boxed()
                        .toList());
        List<Integer> picked = new ArrayList<>();
        while (picked.size() < count && !candidates.isEmpty()) {
            int next = candidates.get(random.nextInt(candidates.size()));
            picked.add(next);
            candidates.removeIf(index -> correlation(index, next) * correlation(index, next) > INDEPENDENT_R2);
        }
        return picked;
    }

    /**
     * Draws every study's Z-scores, and which variants the follow-up studies lack or report for the other allele.
     *
     * @param effects λ in each study, by the index of the causal variant
     */
    public List<SyntheticVariant> draw(StudyModel model, Map<Integer, double[]> effects, UniformRandomProvider random) {
        int studies = model.studies();
        double[][] noise = noise(model, random);
        Seed lacking = model.seedOf("missing");
        // A fixed order of the sums keeps the last digits the same for any kind of map.
        Map<Integer, double[]> ordered = new TreeMap<>(effects);
        List<SyntheticVariant> drawn = new ArrayList<>();
        for (int index = 0; index < markers.size(); index++) {
            double[] means = new double[studies];
            for (Map.Entry<Integer, double[]> causal : ordered.entrySet()) {
                double r = correlation(index, causal.getKey());
                Arrays.setAll(means, study -> means[study] + r * causal.getValue()[study]);
            }
            Arrays.setAll(means, study -> SyntheticVariant.rounded(means[study]));
            double[] z = new double[studies];
            boolean[] swapped = new boolean[studies];
            for (int study = 0; study < studies; study++) {
                // This is drawn for the variant, so that a study lacks it for every phenotype alike.
                boolean missing = study > 0
                        && lacking.with(markers.get(index).number()).with(study).uniform() < model.missingFraction();
                z[study] = missing ? Double.NaN : means[study] + dot(genotypes.get(index), noise[study]);
                swapped[study] = random.nextDouble() < model.swappedFraction() && study > 0;
            }
            drawn.add(new SyntheticVariant(
                    markers.get(index), ordered.getOrDefault(index, new double[0]), means, z, swapped));
        }
        return drawn;
    }

    /** The e of each study and person. Studies that share samples have correlated ones. */
    private double[][] noise(StudyModel model, UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        PrimaryNoise primary = model.primaryNoise();
        int people = genotypes.get(0).length;
        double[][] noise = new double[model.studies()][people];
        for (int person = 0; person < people; person++) {
            double shared = Math.sqrt(model.overlap()) * normal.sample();
            double followUpSum = 0;
            for (int study = 1; study < noise.length; study++) {
                noise[study][person] = shared + Math.sqrt(1 - model.overlap()) * normal.sample();
                followUpSum += noise[study][person];
            }
            noise[0][person] = primary.given(followUpSum, normal.sample());
        }
        return noise;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int person = 0; person < one.length; person++) {
            sum += one[person] * other[person];
        }
        return sum;
    }
}
