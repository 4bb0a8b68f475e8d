package org.replispark.analysis.match;

import org.replispark.source.scan.Scan;
import org.replispark.source.scan.ScanReport;
import org.replispark.sumstats.Ids;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.qc.NullSample;
import org.replispark.sumstats.read.RowBatch;

/** Watches the rows of the study whose build the results are on: it picks the landmarks, and samples by id. */
public final class ReferenceWatch implements Scan.Keeper {
    private final String study;
    private final Landmarks landmarks = new Landmarks();
    private final Sightings own;
    private final NullSample byId;
    private final Ids ids = new Ids();

    public ReferenceWatch(String study, int sampleSize) {
        this.study = study;
        own = new Sightings(sampleSize);
        byId = own.sample(Route.ID);
    }

    @Override
    public void accept(int number, long keyHash, SumstatRow row) {
        landmarks.offer(row);
        ids.start(row.id);
        if (ids.next()) {
            byId.offer(row, ids.hash());
            own.hasLists |= ids.id.length() < row.id.length();
            own.hasRsids = own.hasRsids || Ids.rsNumber(ids.id) >= 0;
        }
    }

    /** False if a row of a batch would show nothing new. */
    public boolean wants(RowBatch batch, int i) {
        return (batch.hasPositions() && landmarks.wants(batch.placeHashes[i], batch.z[i]))
                || (batch.idHashes[i] != RowBatch.NO_ID && byId.wants(batch.idHashes[i], batch.z[i]))
                || (!own.hasRsids && batch.isRsid[i]);
    }

    @Override
    public void acceptAll(int number, RowBatch batch, long[] keyHashes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (wants(batch, i)) {
                accept(number, keyHashes[i], batch.row(i));
            }
        }
    }

    @Override
    public void finish(ScanReport report) {
        report.add(study, landmarks.compact());
        report.add(study, own.compact());
    }
}
