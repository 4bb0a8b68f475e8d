package org.replispark.analysis.qc;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.sumstats.variant.PhenotypeNames;

/** Checks that the studies call their phenotypes by the same names. */
final class PhenotypeChecks {

    private static final int MOST_NAMED = 5;

    private PhenotypeChecks() {}

    /**
     * How many of one study's phenotypes another has.
     *
     * @param sought all of them, unless either study has too many to hold
     */
    record Shared(long found, long sought) {
        static Shared of(StudyAccount asking, StudyAccount asked) {
            List<Boolean> answers = asking.profile().phenotypes().names().stream()
                    .flatMap(name -> asked.profile().phenotypes().has(name).stream())
                    .toList();
            return new Shared(answers.stream().filter(Boolean::booleanValue).count(), answers.size());
        }
    }

    /** The warning that a study has none of the phenotypes of the others, which are the primary or else all the rest. */
    static Optional<Warning> ofNoShared(StudyAccount study, List<StudyAccount> others) {
        List<Shared> shared =
                others.stream().map(other -> Shared.of(other, study)).toList();
        if (study.counts().usable() == 0
                || shared.stream().allMatch(each -> each.sought() == 0)
                || shared.stream().anyMatch(each -> each.found() > 0)) {
            return Optional.empty();
        }
        StudyAccount other = others.get(0);
        return Optional.of(new Warning(
                "no_shared_phenotypes",
                name(study) + " has none of the phenotypes of "
                        + (others.size() == 1 ? name(other) : "the other studies")
                        + ", so none of its rows is matched, whatever variants they share. " + examples(study, other),
                advice(study, other)));
    }

    /** Why few pairs were matched, if that is because most of the primary's phenotypes are not in the study. */
    static Optional<String> whyFewMatched(StudyAccount study, StudyAccount primary) {
        Shared shared = Shared.of(primary, study);
        return 2 * shared.found() >= shared.sought()
                ? Optional.empty()
                : Optional.of("It has only " + Words.percent((double) shared.found() / shared.sought())
                        + " of the primary's phenotypes. " + examples(study, primary) + " " + advice(study, primary));
    }

    /** The warning that some of the phenotypes that the user asked for are in no study. */
    static Optional<Warning> ofUnknown(Set<String> wanted, List<StudyAccount> studies) {
        List<String> unknown = wanted.stream()
                .filter(name -> studies.stream()
                        .noneMatch(
                                study -> study.profile().phenotypes().has(name).orElse(true)))
                .sorted()
                .map(Words::quote)
                .toList();
        return unknown.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Warning(
                                "unknown_phenotypes",
                                "No study has a usable row for " + Words.count(unknown.size()) + " of the "
                                        + Words.count(wanted.size()) + " in --phenotypes: "
                                        + Words.and(unknown, MOST_NAMED) + ".",
                                "'replispark inspect' shows how a study names its phenotypes. Give other names for them with --phenotype-names FILE."));
    }

    private static String examples(StudyAccount study, StudyAccount other) {
        return name(other) + " has " + other.profile().phenotypes().examples() + ", and " + name(study) + " has "
                + study.profile().phenotypes().examples() + ".";
    }

    private static String advice(StudyAccount study, StudyAccount other) {
        String why = areEnsemblIds(study) == areEnsemblIds(other)
                ? "If they are the same phenotypes under other names, give"
                : "Only " + name(areEnsemblIds(study) ? study : other)
                        + " has Ensembl ids. Read another column with --column STUDY:phenotype=NAME, or give";
        return why + " a table of equivalent names with --phenotype-names FILE.";
    }

    private static boolean areEnsemblIds(StudyAccount study) {
        List<String> names = study.profile().phenotypes().names();
        return 2 * names.stream().filter(PhenotypeNames::isEnsemblId).count() > names.size();
    }

    private static String name(StudyAccount study) {
        return Words.printable(Objects.requireNonNull(study.name()));
    }
}
