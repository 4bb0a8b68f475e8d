package org.replispark.sumstats.qc;

import java.io.Serializable;
import org.replispark.InputException;
import org.replispark.Ranges;
import org.replispark.Words;
import org.replispark.sumstats.Skip;

/** How many malformed rows are put up with: a study is refused once it has more than both the share and the count. */
public record MalformedLimit(double share, long rows) implements Serializable {
    public static final MalformedLimit DEFAULT = new MalformedLimit(0.01, 10);

    public MalformedLimit {
        Ranges.require("--max-malformed-share", share, share >= 0 && share <= 1, "from 0 to 1");
        Ranges.require("--max-malformed-rows", (double) rows, rows >= 0, "0 or more");
    }

    /** Refuses a counts whose malformed rows are too many among {@code total}; {@code whose} names the rows. */
    public void enforce(RowCounts counts, long total, String whose) {
        long malformed = counts.skipped(Skip.MALFORMED);
        if (malformed > rows && malformed > share * total) {
            throw new InputException(
                    counts.rejected().get(0).describe() + ".\nIn all, " + Words.count(malformed) + " of the "
                            + Words.count(total) + " rows of " + whose + " are malformed ("
                            + Words.percent((double) malformed / total)
                            + "). Check with 'replispark inspect' that the right columns are read, or raise"
                            + " --max-malformed-share to skip such rows.");
        }
    }
}
