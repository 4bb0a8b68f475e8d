package org.replispark.analysis.loci;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.align.Variant;
import org.replispark.sumstats.Measure;

/** Looks at the leads for signs that a study's alleles are not what its file says. docs/checks.md has the main thresholds. */
final class LeadChecks {
    private static final int MOST_NAMED = 10;
    private static final double STRONG_Z = 3;
    private static final int FEWEST_OPPOSED = 5;
    /** Close leads of one locus have other signs in another ancestry, up to a quarter of them. */
    private static final double LEAST_OPPOSED = 0.3;

    private static final double MOST_OPPOSED = 0.7;
    /** By chance, 0.13% of null leads are strong and opposed. */
    private static final double LEAST_OPPOSED_OF_ALL = 0.02;

    private static final int FEWEST_ON_EACH_SIDE = 3;
    private static final double LEAST_CONTRAST = 0.7;

    private LeadChecks() {}

    static List<Warning> of(List<Variant> leads, FrequencyCheck frequencies, List<String> followUps) {
        List<Warning> warnings = new ArrayList<>();
        for (int study = 0; study < followUps.size(); study++) {
            String name = Words.printable(followUps.get(study));
            mirroredFrequencies(leads, frequencies, study, name).ifPresent(warnings::add);
            mixedSigns(leads, study, name).ifPresent(warnings::add);
        }
        return warnings;
    }

    private static Optional<Warning> mirroredFrequencies(
            List<Variant> leads, FrequencyCheck frequencies, int study, String name) {
        List<Variant> known = leads.stream()
                .filter(lead -> FrequencyCheck.areKnown(lead, study))
                .toList();
        List<String> mirrored = known.stream()
                .filter(lead -> frequencies.isMirrored(lead, study))
                .map(lead -> Words.printable(Locus.pairName(lead.site())) + " ("
                        + Words.fixed(lead.inPrimary(Measure.EAF), 2) + " and "
                        + Words.fixed(lead.inFollowUps(Measure.EAF)[study], 2) + ")")
                .toList();
        if (mirrored.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                new Warning(
                        "mirrored_frequencies",
                        name + ": the effect allele's frequency mirrors the primary's at "
                                + Words.count(mirrored.size()) + " of "
                                + Words.count(known.size(), "lead", "leads") + ": "
                                + Words.list(mirrored.subList(0, Math.min(MOST_NAMED, mirrored.size())))
                                + (mirrored.size() > MOST_NAMED ? ", and more." : "."),
                        "There the study may be on the other strand, or have another variant, and its sign may be wrong. For A/T and C/G"
                                + " variants use --palindromic frequency. If the leads are many, check which allele each file's frequency is for."));
    }

    /** An effect that is strong in both studies has one sign, unless the alleles are wrong for some of the variants. */
    private static Optional<Warning> mixedSigns(List<Variant> leads, int study, String name) {
        List<Variant> found =
                leads.stream().filter(lead -> !Double.isNaN(lead.z()[study])).toList();
        List<Variant> strong = found.stream()
                .filter(lead -> Math.abs(lead.primaryZ()) >= STRONG_Z && Math.abs(lead.z()[study]) >= STRONG_Z)
                .toList();
        long opposed = strong.size() - agreeing(strong, study);
        List<Variant> minor =
                strong.stream().filter(lead -> frequency(lead, study) < 0.5).toList();
        List<Variant> major =
                strong.stream().filter(lead -> frequency(lead, study) > 0.5).toList();
        boolean areMany = Math.min(opposed, strong.size() - opposed) >= FEWEST_OPPOSED
                && opposed >= LEAST_OPPOSED * strong.size()
                && opposed <= MOST_OPPOSED * strong.size()
                && opposed >= LEAST_OPPOSED_OF_ALL * found.size();
        boolean followFrequency = Math.min(minor.size(), major.size()) >= FEWEST_ON_EACH_SIDE
                && Math.abs((double) agreeing(minor, study) / minor.size()
                                - (double) agreeing(major, study) / major.size())
                        >= LEAST_CONTRAST;
        if (!areMany && !followFrequency) {
            return Optional.empty();
        }
        String byFrequency = minor.isEmpty() || major.isEmpty()
                ? ""
                : " The signs agree at " + agreeing(minor, study) + " of " + minor.size()
                        + " where the effect allele is the minor one, and at " + agreeing(major, study) + " of "
                        + major.size()
                        + " where it is not.";
        return Optional.of(
                new Warning(
                        "mixed_signs",
                        name + ": of " + Words.count(strong.size())
                                + " leads that are strong both there and in the primary, " + Words.count(opposed)
                                + " have the opposite sign." + byFrequency,
                        "One of the two files may give its effects for the minor allele, whatever its columns or ids say. Then loci that do replicate"
                                + " are counted as failures: ask its authors. A/T and C/G variants on the other strand do the same. Between different traits, mixed signs can be real."));
    }

    private static long agreeing(List<Variant> leads, int study) {
        return leads.stream()
                .filter(lead -> lead.primaryZ() * lead.z()[study] > 0)
                .count();
    }

    private static double frequency(Variant lead, int study) {
        double primary = lead.inPrimary(Measure.EAF);
        return Double.isNaN(primary) ? lead.inFollowUps(Measure.EAF)[study] : primary;
    }
}
