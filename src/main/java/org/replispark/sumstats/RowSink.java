package org.replispark.sumstats;

import org.jspecify.annotations.Nullable;

/** Where one study's rows go. */
public interface RowSink {

    /** The account in which the reader enters the rows that it skips. */
    Tally tally();

    /** Takes a well-formed row, and enters it in the account as usable or skipped. */
    void accept(Row row);

    /** Finds the sink for a study. */
    @FunctionalInterface
    interface Lookup {
        /** Under this name a long table's rows are counted if they name no study. */
        String NO_STUDY = "";

        /** Returns null for a study that is not wanted in this pass. */
        @Nullable
        RowSink of(String study);
    }
}
