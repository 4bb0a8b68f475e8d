package org.replispark.analysis.builds;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.genome.Chain;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.qc.Digest;
import org.replispark.sumstats.qc.ZSample;
import org.replispark.sumstats.variant.Ids;
import org.replispark.sumstats.variant.PositionalId;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/**
 * Looks for the landmarks among one study's rows, in one task, and samples its Z-scores. It does both by every route, whichever
 * the rows are kept by, so that what is learnt of a study does not depend on what was assumed of it.
 */
public final class LandmarkSearch {
    private final LandmarkIndex landmarks;
    private final LandmarkMatches matches;
    private final Map<Route, Lifter> lifters = new EnumMap<>(Route.class);
    private final boolean hasPositions;
    private final Ids ids = new Ids();
    private final PositionalId positional = new PositionalId();

    /** For a study whose rows are keyed by position if it {@code hasPositions}, and otherwise by id. */
    public LandmarkSearch(LandmarkIndex landmarks, @Nullable Chain chain, boolean hasPositions, int sampleSize) {
        this.landmarks = landmarks;
        this.hasPositions = hasPositions;
        matches = new LandmarkMatches(sampleSize);
        if (chain != null) {
            Stream.of(Route.FORWARD, Route.BACKWARD).forEach(route -> lifters.put(route, new Lifter(chain, route)));
        }
    }

    /** Takes a digest in place of the ids of the rows that are to come. {@link Skim} says when that will do. */
    public void add(Digest digest) {
        matches.ids.merge(digest.ids());
        matches.skippedIds |= digest.hasNames();
    }

    public void add(RowBatch rows) {
        for (int i = 0; i < rows.size(); i++) {
            if (landmarks.mayHave(rows.variantHash(i)) && rows.hasPosition(i)) {
                see(Route.POSITION, rows.variantHash(i), rows.row(i));
                if (!rows.hasIdHashes()) {
                    searchIds(rows, i);
                }
            }
        }
        lifters.forEach((route, lifter) -> searchLifted(rows, route, lifter));
        if (rows.hasIdHashes()) {
            matches.ids.add(rows);
            for (int i = 0; i < rows.size(); i++) {
                if (rows.hasIdList[i] || landmarks.mayHave(rows.idHashes[i])) {
                    searchIds(rows, i);
                }
            }
        }
    }

    private void searchLifted(RowBatch rows, Route route, Lifter lifter) {
        ZSample sample = matches.sample(route);
        for (int i = 0; i < rows.size(); i++) {
            if (lifter.find(rows, i) && (landmarks.mayHave(lifter.variantHash()) || sample.wants(lifter.keyHash()))) {
                SumstatRow lifted = lifter.lifted(rows.row(i));
                if (lifted != null) {
                    sample.offer(lifted, lifter.keyHash());
                    see(route, lifter.variantHash(), lifted);
                }
            }
        }
    }

    private void see(Route route, long keyHash, SumstatRow row) {
        landmarks.forEachWith(keyHash, landmark -> matches.see(route, landmark, landmarks.site(landmark), row));
    }

    private void searchIds(RowBatch rows, int i) {
        for (ids.start(rows.row(i).id); rows.hasPosition(i) && ids.next(); ) {
            // An id such as 1:100:A:G only repeats the position, and so says nothing of the build.
            if (!(hasPositions && positional.read(ids.id))) {
                landmarks.forEachWith(ids.hash(), landmark -> seeById(landmark, rows, i));
            }
        }
    }

    /** Notes by which routes a row that has a landmark's id also reaches the landmark's position. */
    private void seeById(int landmark, RowBatch rows, int i) {
        Site site = landmarks.site(landmark);
        if (matches.see(Route.ID, landmark, site, rows.row(i))) {
            long expected = VariantKey.of(Match.POSITION, site).hash();
            if (rows.variantHash(i) == expected) {
                matches.seeIdAtPosition(Route.POSITION, landmark);
            }
            lifters.forEach((route, lifter) -> {
                if (lifter.find(rows, i) && lifter.variantHash() == expected) {
                    matches.seeIdAtPosition(route, landmark);
                }
            });
        }
    }

    public LandmarkMatches finish() {
        return matches.compact();
    }
}
