package org.replispark.source.scan;

import org.replispark.sumstats.Route;
import org.replispark.sumstats.SumstatRow;

/**
 * A row that a scan keeps. The row is its reader's, and is filled again for the next one.
 *
 * @param study the follow-up study's number, or {@link #PRIMARY}
 * @param route by which it was kept; a row may be tried by several
 */
public record KeptRow(int study, Route route, SumstatRow row) {
    /** The study number of the primary; follow-up studies count from 0. */
    public static final int PRIMARY = -1;

    /** That of a row of the primary that is not selected, but may have the better claim to a follow-up row under its key. */
    public static final int RIVAL = -2;

    public boolean isFollowUp() {
        return study > PRIMARY;
    }
}
