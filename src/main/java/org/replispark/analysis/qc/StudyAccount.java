package org.replispark.analysis.qc;

import org.jspecify.annotations.Nullable;
import org.replispark.analysis.align.MatchCounts;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.qc.Profile;
import org.replispark.sumstats.qc.RowCounts;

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
        RowCounts counts,
        Profile profile,
        MatchCounts matches) {}
