package org.replispark.sumstats.read;

import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.qc.RowCounts;

/**
 * Decides whether a well-formed row is usable. A row without a frequency or an info score passes that filter.
 *
 * @param match the key that a row needs; {@link Match#AUTO} takes either
 * @param wanted which of {@link Role#ID}, {@link Role#EAF} and {@link Role#INFO} are needed even if no filter uses them
 */
public record RowFilter(Match match, double minMaf, double minInfo, Set<Role> wanted) implements Serializable {

    /** Keeps every row that some run could use, with all its values. */
    public static final RowFilter EVERYTHING = new RowFilter(Match.AUTO, 0, 0, Set.of(Role.ID, Role.EAF, Role.INFO));

    /** Lets 1 − 0.99 count as 0.01, so that the filter does not depend on which allele is the effect allele. */
    private static final double ROUNDING = 1e-12;

    public boolean needsId() {
        return wanted.contains(Role.ID) || match != Match.POSITION;
    }

    public boolean needsFrequency() {
        return wanted.contains(Role.EAF) || minMaf > 0;
    }

    public boolean needsInfo() {
        return wanted.contains(Role.INFO) || minInfo > 0;
    }

    /** Enters the row in the account, and says whether it is usable. */
    public boolean admit(SumstatRow row, RowCounts counts) {
        Skip reason = reasonToSkip(row);
        if (reason == null) {
            counts.countUsable();
        } else {
            counts.skip(reason, 1);
        }
        return reason == null;
    }

    private @Nullable Skip reasonToSkip(SumstatRow row) {
        if (byPosition(row) ? !row.hasPosition() : row.id.isEmpty()) {
            return Skip.MISSING_KEY;
        }
        if (minMaf > 0 && Math.min(row.effectAlleleFrequency, 1 - row.effectAlleleFrequency) < minMaf - ROUNDING) {
            return Skip.LOW_MAF;
        }
        return minInfo > 0 && row.info < minInfo ? Skip.LOW_INFO : null;
    }

    /** A hash of a usable row's key. Rows of one variant share it; now and then so do others. */
    public long keyHash(SumstatRow row) {
        String chromosome = row.chromosome;
        return chromosome != null && byPosition(row)
                ? Seed.mix((long) chromosome.hashCode() << Integer.SIZE | row.position)
                : row.id.textHash();
    }

    private boolean byPosition(SumstatRow row) {
        return match == Match.POSITION || (match == Match.AUTO && row.hasPosition());
    }
}
