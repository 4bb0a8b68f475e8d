package org.replispark.sumstats.read;

import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.VariantKey;
import org.replispark.sumstats.qc.Profile;
import org.replispark.sumstats.qc.RowCounts;

/** Where one study's rows go. */
public interface RowSink {

    /** The account in which the reader enters the rows that it skips. */
    RowCounts counts();

    /** Takes a well-formed row, and enters it in the account as usable or skipped. */
    void accept(SumstatRow row);

    /** Takes a record that gives no row. {@code record} describes it; the reason in that is empty unless it is malformed. */
    default void skip(Skip reason, Supplier<RowCounts.Rejected> record) {
        counts().skip(reason, 1);
        if (reason == Skip.MALFORMED && counts().wantsExample()) {
            counts().addExample(record.get());
        }
    }

    /** A sink that enters each row in the account, and profiles and passes on the usable ones with their keys' hashes. */
    static RowSink of(RowFilter filter, RowCounts counts, Profile profile, ObjLongConsumer<SumstatRow> usable) {
        return new RowSink() {
            @Override
            public RowCounts counts() {
                return counts;
            }

            @Override
            public void accept(SumstatRow row) {
                if (filter.admit(row, counts)) {
                    long keyHash = VariantKey.hash(filter.match(), row);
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
