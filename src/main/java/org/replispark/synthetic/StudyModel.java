package org.replispark.synthetic;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.replispark.Limits;
import org.replispark.Ranges;
import org.replispark.simulation.PrimaryNoise;
import org.replispark.stats.random.Seed;

/**
 * What every kind of synthetic studies has in common. The first study is the primary.
 *
 * @param signalFraction the chance that a run of variants, a block or a gene has an effect in the first study
 * @param missingFraction the chance that a study other than the first lacks a variant
 * @param swappedFraction the chance that such a study reports a variant for its other allele
 * @param overlap the correlation of the noise of any two follow-up studies, as shared samples give
 * @param primaryOverlap that of the first study's noise with each other study's
 * @param statesSizes whether the files have a column n
 */
public record StudyModel(
        int studies,
        double signalFraction,
        double missingFraction,
        double swappedFraction,
        double overlap,
        double primaryOverlap,
        boolean statesSizes,
        long seed)
        implements Serializable {

    public StudyModel {
        Ranges.require("--studies", studies, studies >= 2 && studies <= Limits.STUDIES, "from 2 to " + Limits.STUDIES);
        Ranges.require("--signals", signalFraction, signalFraction >= 0 && signalFraction <= 1, "from 0 to 1");
        Ranges.require("--missing", missingFraction, missingFraction >= 0 && missingFraction < 1, "from 0 and below 1");
        Ranges.require("--swapped", swappedFraction, swappedFraction >= 0 && swappedFraction <= 1, "from 0 to 1");
        Ranges.require("--overlap", overlap, overlap >= 0 && overlap < 1, "from 0 and below 1");
        PrimaryNoise.of(studies - 1, overlap, primaryOverlap);
    }

    public List<String> names() {
        return IntStream.rangeClosed(1, studies)
                .mapToObj(study -> "study" + study)
                .toList();
    }

    PrimaryNoise primaryNoise() {
        return PrimaryNoise.of(studies - 1, overlap, primaryOverlap);
    }

    /** The seed of one kind of draw. */
    Seed seedOf(String purpose) {
        return Seed.of(seed).with(purpose);
    }
}
