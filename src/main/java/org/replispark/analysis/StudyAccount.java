package org.replispark.analysis;

import org.jspecify.annotations.Nullable;
import org.replispark.sumstats.Description;
import org.replispark.sumstats.Profile;
import org.replispark.sumstats.Tally;

/**
 * Everything that was counted and measured of one study.
 *
 * @param name null for the rows of a long table that name no study
 * @param matches at the largest q
 */
public record StudyAccount(
        @Nullable String name,
        boolean isPrimary,
        Description description,
        Tally tally,
        Profile profile,
        MatchCounts matches) {}
