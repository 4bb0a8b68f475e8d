package org.replispark.analysis.design;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudySet;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.dialect.EffectScale;

/** Which studies' effects are in one unit, and so may be pooled and compared. */
public record Scales(Kind primary, List<Kind> followUps) implements Serializable {
    /** What is known of a study's unit. */
    public enum Kind {
        /** Its file does not say, and nothing speaks against its being the others'. */
        UNSTATED,
        LINEAR,
        /** A log odds or hazard ratio. */
        LOG_RATIO,
        /** Its effects at the leads are many times the primary's, or a small fraction of them. */
        UNLIKE_PRIMARY;

        /** A study that counts its cases shows the trait to be binary, and a beta of unknown scale is then a log odds ratio. */
        public static Kind of(Description study) {
            EffectScale scale = study.effect();
            if (scale == EffectScale.LINEAR_BETA) {
                return LINEAR;
            }
            return scale != null && (scale.isLogRatio() || study.has(Role.N_CASES)) ? LOG_RATIO : UNSTATED;
        }
    }

    /** What the studies' files and the sheet say. */
    static Scales of(StudySet studies, @Nullable String primary, List<String> followUps) {
        Map<String, Kind> kinds = studies.studies().stream()
                .collect(Collectors.toMap(Study::name, study -> Kind.of(study.description())));
        return new Scales(
                kinds.getOrDefault(primary, Kind.UNSTATED),
                followUps.stream().map(kinds::get).toList());
    }

    /** These scales, once the leads have shown that some follow-up studies' units are not the primary's. */
    public Scales withUnlikePrimary(IntPredicate isUnlike) {
        return new Scales(
                primary,
                IntStream.range(0, followUps.size())
                        .mapToObj(study -> isUnlike.test(study) ? Kind.UNLIKE_PRIMARY : followUps.get(study))
                        .toList());
    }

    /** Whether the follow-up studies that have a variant, and so a Z-score that is not NaN, are in one unit. */
    public boolean agreeAmong(double[] z) {
        int present = 0;
        for (double value : z) {
            present += Double.isNaN(value) ? 0 : 1;
        }
        return present < 2 || agree(kindsIn(z));
    }

    /** Whether they are in the primary's unit too. */
    public boolean agreeWithPrimary(double[] z) {
        Set<Kind> all = kindsIn(z);
        all.add(primary);
        return agree(all);
    }

    /** Whether one follow-up study is in the primary's unit. */
    public boolean agreeWithPrimary(int study) {
        return agree(EnumSet.of(primary, followUps.get(study)));
    }

    private Set<Kind> kindsIn(double[] z) {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        for (int study = 0; study < z.length; study++) {
            if (!Double.isNaN(z[study])) {
                kinds.add(followUps.get(study));
            }
        }
        return kinds;
    }

    private static boolean agree(Set<Kind> kinds) {
        return !kinds.contains(Kind.UNLIKE_PRIMARY) && !(kinds.contains(Kind.LINEAR) && kinds.contains(Kind.LOG_RATIO));
    }
}
