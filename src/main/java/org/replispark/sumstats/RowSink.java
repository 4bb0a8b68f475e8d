package org.replispark.sumstats;

import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Where one study's rows go. */
public interface RowSink {

    /** The account in which the reader enters the rows that it skips. */
    Tally tally();

    /** Takes a well-formed row, and enters it in the account as usable or skipped. */
    void accept(Row row);

    /** A sink that enters each row in the account, and profiles and passes on the usable ones with their keys' hashes. */
    static RowSink of(RowFilter filter, Tally tally, Profile profile, ObjLongConsumer<Row> usable) {
        return new RowSink() {
            @Override
            public Tally tally() {
                return tally;
            }

            @Override
            public void accept(Row row) {
                if (filter.admit(row, tally)) {
                    long keyHash = filter.keyHash(row);
                    profile.add(row, keyHash);
                    usable.accept(row, keyHash);
                }
            }
        };
    }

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
