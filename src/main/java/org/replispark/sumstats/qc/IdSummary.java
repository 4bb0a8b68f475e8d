package org.replispark.sumstats.qc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import org.replispark.sumstats.RowBatch;

/** What a study's ids are like, and its Z-scores sampled by the first id of each row. No order of the rows changes it. */
public final class IdSummary implements Serializable {
    private static final long serialVersionUID = 1L;

    private final ZSample sample;
    private boolean hasRsids;
    private boolean hasLists;

    public IdSummary(int sampleSize) {
        sample = new ZSample(sampleSize);
    }

    /** Adds a batch whose ids are hashed. */
    public void add(RowBatch rows) {
        hasRsids |= rows.hasRsid();
        for (int i = 0; i < rows.size(); i++) {
            hasLists |= rows.hasIdList[i];
            if (sample.wants(rows.firstIdKeyHash(i)) && rows.hasId(i)) {
                sample.offer(rows.row(i), rows.firstIdKeyHash(i));
            }
        }
    }

    public ZSample sample() {
        return sample;
    }

    public boolean hasRsids() {
        return hasRsids;
    }

    /** Whether some id field is more than one id as it stands. */
    public boolean hasLists() {
        return hasLists;
    }

    public void merge(IdSummary other) {
        sample.merge(other.sample);
        hasRsids |= other.hasRsids;
        hasLists |= other.hasLists;
    }

    void write(DataOutput out) throws IOException {
        out.writeBoolean(hasRsids);
        out.writeBoolean(hasLists);
        sample.write(out);
    }

    /** Merges in what was written. */
    void read(DataInput in) throws IOException {
        hasRsids |= in.readBoolean();
        hasLists |= in.readBoolean();
        sample.read(in);
    }
}
