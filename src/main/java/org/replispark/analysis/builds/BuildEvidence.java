package org.replispark.analysis.builds;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.sumstats.Route;

/**
 * What the landmarks show of one study's build. docs/matching.md has the order of the rules.
 *
 * @param route by which its positions reach the reference's: {@link Route#ID} if they clearly do not, and null if there is too
 *     little to tell
 * @param reason what was seen, as a clause
 * @param idsMoved whether it shares ids with the reference that are at other positions
 */
record BuildEvidence(@Nullable Route route, String reason, boolean idsMoved) {

    private static final int FEWEST_OTHER_IDS = 10;
    private static final double FITTING_OTHER_IDS = 0.9;
    private static final int FEWEST_FOR_SAME = 20;
    private static final double FEW_FOUND = 0.1;

    /** Chance collisions have the same alleles, on one strand or the other, about half of the time; true matches nearly always. */
    private static final double MOST_CLASHES = 0.25;

    private static final int MANY_CLASHES = 5;
    private static final long GENOME_WIDE_ROWS = 500_000;

    static BuildEvidence of(LandmarkMatches seen, LandmarkIndex landmarks, long rows) {
        // Any id but an rsID may be a row's number, unless the alleles nearly always bear it out.
        boolean trustsAllIds =
                seen.fitting(Route.ID) >= Math.max(FEWEST_OTHER_IDS, FITTING_OTHER_IDS * seen.found(Route.ID));
        int[] shared = seen.sharedIds()
                .filter(landmark -> trustsAllIds || landmarks.hasRsid(landmark))
                .toArray();
        // A stray id must not outweigh hundreds of positions that match.
        return shared.length > 0 && 2 * shared.length >= seen.fitting(best(seen::fitting))
                ? byIds(seen, shared)
                : byPositions(seen, landmarks.size(), rows);
    }

    private static BuildEvidence byIds(LandmarkMatches seen, int[] shared) {
        ToLongFunction<Route> atPosition = route -> Arrays.stream(shared)
                .filter(landmark -> seen.isIdAtPosition(route, landmark))
                .count();
        Route best = best(atPosition);
        long moved = shared.length - atPosition.applyAsLong(Route.POSITION);
        boolean fits = 2 * atPosition.applyAsLong(best) >= shared.length;
        return new BuildEvidence(
                fits ? best : Route.ID,
                Words.count(moved) + " of " + Words.count(shared.length, "shared id is", "shared ids are")
                        + " at another position",
                moved > 0);
    }

    private static BuildEvidence byPositions(LandmarkMatches seen, int landmarks, long rows) {
        Route best = best(seen::fitting);
        int found = seen.found(Route.POSITION);
        int fitting = seen.fitting(Route.POSITION);
        if (best.lifts()
                && seen.fitting(best) > 2 * fitting
                && seen.fitting(best) > (1 - MOST_CLASHES) * seen.found(best)) {
            return new BuildEvidence(
                    best,
                    Words.count(seen.fitting(best)) + " variants match through the chain, and " + Words.count(fitting)
                            + " without it",
                    false);
        }
        int clashes = found - fitting;
        boolean few = found < FEW_FOUND * landmarks;
        String reason = Words.count(found) + " of " + Words.count(landmarks)
                + " positions that were looked for are there, " + Words.count(clashes) + " of them with other alleles";
        if ((clashes >= MOST_CLASHES * found && clashes >= (few ? 2 : MANY_CLASHES))
                // A genome-wide study on the same build has most strong variants, and here only as many as chance
                // gives.
                || (rows >= GENOME_WIDE_ROWS
                        && found > 0
                        && fitting < FEWEST_FOR_SAME
                        && found < FEW_FOUND / 2 * landmarks)) {
            return new BuildEvidence(Route.ID, reason, false);
        }
        return new BuildEvidence(fitting >= FEWEST_FOR_SAME && !few ? Route.POSITION : null, reason, false);
    }

    /** Of equals, the first. */
    private static Route best(ToLongFunction<Route> count) {
        return Stream.of(Route.POSITION, Route.FORWARD, Route.BACKWARD)
                .max(Comparator.comparingLong(count))
                .orElseThrow();
    }
}
