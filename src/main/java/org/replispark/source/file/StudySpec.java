package org.replispark.source.file;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.Mapping;

/**
 * A study as the user lists it; or one of a study's several rows in a sheet, if each names its phenotype.
 *
 * @param ld the location of its reference panel, if the sheet gives one
 * @param origin where it was listed, to put before an error about it; empty for the command line
 */
public record StudySpec(
        String name,
        String location,
        Mapping mapping,
        @Nullable String build,
        @Nullable String ld,
        String origin) {

    public StudySpec {
        if (PhenotypePattern.isIn(location)) {
            if (!Objects.requireNonNullElse(mapping.phenotypeName(), PhenotypePattern.PLACEHOLDER)
                    .equals(PhenotypePattern.PLACEHOLDER)) {
                throw new InputException(
                        location + ": the path names the phenotypes, and so does phenotype_name. Give one of them.");
            }
            mapping = mapping.with(Role.PHENOTYPE_NAME, PhenotypePattern.PLACEHOLDER);
        } else if (PhenotypePattern.PLACEHOLDER.equals(mapping.phenotypeName())) {
            throw new InputException(
                    location + ": phenotype_name is {phenotype}, which the path does not hold. Put it in the path.");
        }
    }

    /** Whether each of its files holds one phenotype. */
    boolean namesPhenotype() {
        return mapping.phenotypeName() != null;
    }

    /** How it is read, whatever its phenotype is. */
    Mapping sharedMapping() {
        return namesPhenotype() ? mapping.with(Role.PHENOTYPE_NAME, PhenotypePattern.PLACEHOLDER) : mapping;
    }

    /** An error about this study, with where it was listed. */
    public InputException located(InputException problem) {
        return new InputException(origin + problem.getMessage(), problem);
    }

    /** Whether an error already says so. */
    public boolean isLocated(InputException problem) {
        return String.valueOf(problem.getMessage()).startsWith(origin);
    }
}
