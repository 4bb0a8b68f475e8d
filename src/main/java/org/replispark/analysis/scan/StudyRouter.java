package org.replispark.analysis.scan;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.builds.Lifter;
import org.replispark.analysis.design.Design;
import org.replispark.genome.Chain;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.Ids;
import org.replispark.sumstats.variant.PositionalId;

/** Takes one follow-up study's rows, in one task, to the variants' keys by each route that is tried, and sends those that are wanted there. */
final class StudyRouter {
    private final int study;
    private final Set<Route> routes;
    private final ScanFilters filters;
    private final RowSender sender;
    private final Map<Route, Lifter> lifters = new EnumMap<>(Route.class);
    private final boolean hasPositions;
    private final boolean hasPrimary;

    /** Whether each row is to be a variant under its own id, as it is when studies without a primary are matched by id. */
    private final boolean keepsOwnIds;

    private final Ids ids = new Ids();
    private final PositionalId positional = new PositionalId();
    private final SumstatRow view = new SumstatRow();
    private final KeyBloomFilter.Search byPosition;
    private final KeyBloomFilter.Search byId;
    private final KeyBloomFilter.Search withEffects;
    private final long[] keys = new long[RowBatch.CAPACITY];
    private long unlifted;

    StudyRouter(
            Design design, int study, Set<Route> routes, @Nullable Chain chain, ScanFilters filters, RowSender sender) {
        this.study = study;
        this.routes = routes;
        this.filters = filters;
        this.sender = sender;
        byPosition = filters.positions().search(RowBatch.CAPACITY);
        byId = filters.ids().search(RowBatch.CAPACITY);
        withEffects = filters.withEffects().search(RowBatch.CAPACITY);
        routes.stream()
                .filter(Route::lifts)
                .forEach(route -> lifters.put(route, new Lifter(Objects.requireNonNull(chain), route)));
        hasPositions = design.matching().keyOf(design.followUps().get(study)) == Match.POSITION;
        hasPrimary = design.primary() != null;
        keepsOwnIds = !hasPrimary && design.match() == Match.ID;
    }

    void route(RowBatch rows) {
        if (keepsOwnIds) {
            IntStream.range(0, rows.size()).forEach(i -> sendUnderOwnId(rows, i));
            return;
        }
        if (routes.contains(Route.POSITION)) {
            routeByPosition(rows);
        }
        lifters.forEach((route, lifter) -> routeLifted(rows, route, lifter));
        if (routes.contains(Route.ID) && rows.hasIdHashes()) {
            routeById(rows);
        }
    }

    private void routeByPosition(RowBatch rows) {
        int count = byPosition.among(rows.positionHashes, rows.size());
        for (int found = 0; found < count; found++) {
            keys[found] = rows.positionHashes[byPosition.indexOf(found)];
        }
        int countWithEffects = withEffects.among(keys, count);
        for (int found = 0, next = 0; found < count; found++) {
            boolean needsEffects = next < countWithEffects && withEffects.indexOf(next) == found;
            next += needsEffects ? 1 : 0;
            int i = byPosition.indexOf(found);
            if (rows.hasPosition(i)) {
                sender.send(study, Route.POSITION, rows.row(i), keys[found], needsEffects);
            }
        }
    }

    private void routeLifted(RowBatch rows, Route route, Lifter lifter) {
        for (int i = 0; i < rows.size(); i++) {
            boolean found = lifter.find(rows, i);
            if (found && hasPrimary && lifter.isInverted() && rows.row(i).site().isIndel()) {
                lifter.forEachShift(
                        rows.row(i), filters.positions(), (row, hash) -> sender.send(study, route, row, hash));
                continue;
            }
            SumstatRow lifted =
                    found && filters.positions().mayContain(lifter.keyHash()) ? lifter.lifted(rows.row(i)) : null;
            if (lifted != null) {
                sender.send(study, route, lifted, lifter.keyHash());
            } else if (!hasPrimary) {
                unlifted++;
            }
        }
    }

    private void routeById(RowBatch rows) {
        for (int i = 0; i < rows.size(); i++) {
            keys[i] = rows.firstIdKeyHash(i);
            if (rows.hasIdList[i]) {
                sendByEachId(rows.row(i));
            }
        }
        int count = byId.among(keys, rows.size());
        for (int found = 0; found < count; found++) {
            if (!rows.hasIdList[byId.indexOf(found)]) {
                sendByEachId(rows.row(byId.indexOf(found)));
            }
        }
    }

    private void sendByEachId(SumstatRow row) {
        for (ids.start(row.id); ids.next(); ) {
            // A study that has positions goes by id only if they are on another build, and then so is an id such as
            // 1:100:A:G.
            long hash = row.keyHashOfId(ids.hash());
            if (filters.ids().mayContain(hash) && !(hasPositions && positional.read(ids.id))) {
                view.setTo(row);
                view.id.set(ids.id);
                sender.sendById(study, view, hash);
            }
        }
    }

    /**
     * A row can define only one variant, so of a list of rsIDs the lowest counts, as when dbSNP merges them. The row keeps its
     * position only if that is on the reference's build, or can be lifted to it.
     */
    private void sendUnderOwnId(RowBatch rows, int i) {
        SumstatRow row = rows.row(i);
        SumstatRow positioned = routes.contains(Route.POSITION) ? row : null;
        for (Lifter lifter : lifters.values()) {
            positioned = lifter.find(rows, i) ? lifter.lifted(row) : positioned;
        }
        view.setTo(positioned != null ? positioned : row);
        if (positioned == null) {
            view.contig = row.contig == null ? null : row.contig.withoutChromosome();
            view.position = 0;
        }
        long lowest = Long.MAX_VALUE;
        for (ids.start(row.id); ids.next(); ) {
            long number = Ids.rsNumber(ids.id);
            if (number >= 0 && number < lowest) {
                lowest = number;
                view.id.set(ids.id);
            }
        }
        sender.sendById(study, view, view.keyHash(Match.ID));
    }

    /** Without a primary study, a row that cannot be lifted can be no variant. This is how many of those there were. */
    long unlifted() {
        return unlifted;
    }
}
