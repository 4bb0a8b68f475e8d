package org.replispark.sumstats.read;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.qc.Digest;
import org.replispark.sumstats.qc.Profile;
import org.replispark.sumstats.qc.RowCounts;

/** Where one study's rows go. */
public interface RowSink {

    /** The account in which the reader enters the rows that it skips. */
    RowCounts counts();

    /** Takes a well-formed row, and enters it in the account as usable or skipped. */
    void accept(SumstatRow row);

    /** The same for some rows of a batch, none of which is odd. */
    default void acceptAll(RowBatch batch, int from, int to) {
        for (int i = from; i < to; i++) {
            accept(batch.row(i));
        }
    }

    /**
     * Offers the digest of all the rows that are to come. If it is taken, their batches need no ids, though a whole row still has one.
     */
    default boolean skims(Digest digest) {
        return false;
    }

    /** Takes a record that gives no row. {@code record} describes it; the reason in that is empty unless it is malformed. */
    default void skip(Skip reason, Supplier<RowCounts.Rejected> record) {
        counts().skip(reason, 1);
        if (reason == Skip.MALFORMED && counts().wantsExample()) {
            counts().addExample(record.get());
        }
    }

    /** The sink of a scan. */
    static RowSink of(RowFilter filter, RowCounts counts, Profile profile, Usable usable) {
        return new ProfilingSink(filter, counts, profile, usable);
    }

    /** Takes usable rows, with their keys' hashes. */
    @FunctionalInterface
    interface Usable {
        void accept(SumstatRow row, long keyHash);

        /** As {@link RowSink#skims}. */
        default boolean skims(Digest digest) {
            return false;
        }

        /** Whoever keeps few rows should pick them here, without making each one whole. */
        default void acceptAll(RowBatch batch, long[] keyHashes, int from, int to) {
            for (int i = from; i < to; i++) {
                accept(batch.row(i), keyHashes[i]);
            }
        }
    }

    /** Finds the sink for a study. */
    @FunctionalInterface
    interface Lookup {
        /** Under this name a long table's rows are counted if they name no study. */
        String NO_STUDY = "";

        /** Returns null for a study that is not wanted in this pass. */
        @Nullable
        RowSink of(String study);

        /** False to have each row parsed in full and passed on by itself, which gives the same results. */
        default boolean takesBatches() {
            return true;
        }
    }
}
