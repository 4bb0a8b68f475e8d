package org.replispark.source.file;

import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.sumstats.dialect.Mapping;

/**
 * A study as the user lists it.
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

    /** An error about this study, with where it was listed. */
    public InputException located(InputException problem) {
        return new InputException(origin + problem.getMessage(), problem);
    }

    /** Whether an error already says so. */
    boolean isLocated(InputException problem) {
        return String.valueOf(problem.getMessage()).startsWith(origin);
    }
}
