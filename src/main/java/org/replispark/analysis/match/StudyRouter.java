package org.replispark.analysis.match;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.replispark.analysis.plan.Design;
import org.replispark.genome.Chain;
import org.replispark.source.scan.KeptRow;
import org.replispark.source.scan.ScanReport;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.spark.Outbox;
import org.replispark.spark.Shared;
import org.replispark.sumstats.Ids;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.PositionalId;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.Site;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.VariantKey;
import org.replispark.sumstats.qc.NullSample;
import org.replispark.sumstats.read.RowBatch;

/**
 * Takes one study's rows, in one task, by every route that they may need. Each route is watched for landmarks and sampled,
 * whether or not its rows are kept, so what is learnt of a study does not depend on what was guessed of it.
 */
final class StudyRouter {
    private final String name;
    private final int study;
    private final Outbox<KeptRow, ScanReport> outbox;
    private final LandmarkIndex landmarks;
    private final Wanted.Sieve sieve;
    private final Placement.Sender sender;
    private final boolean[] keeps = new boolean[Route.ALL.size()];
    private final Sightings sightings;
    private final NullSample byId;
    private final Lifted[] lifts;

    /** Whether the key hash that comes with a row is that of its position. */
    private final boolean keyedByPosition;

    /** Whether each row is to be a variant under its own id, as without a primary study. */
    private final boolean namesVariants;

    private final Ids ids = new Ids();
    private final PositionalId positional = new PositionalId();
    private final SumstatRow view = new SumstatRow();
    private final boolean[] picked = new boolean[RowBatch.CAPACITY];

    private record Lifted(Route route, Lifter lifter, NullSample sample) {}

    StudyRouter(Routing routing, int study, Outbox<KeptRow, ScanReport> outbox) {
        Design design = routing.design();
        this.study = study;
        this.outbox = outbox;
        name = design.followUps().get(study);
        landmarks = routing.landmarks().get();
        sieve = routing.wanted().sieve();
        sender = routing.placement().senderTo(outbox);
        routing.tried().get(study).forEach(route -> keeps[route.ordinal()] = true);
        sightings = new Sightings(routing.sampleSize());
        byId = sightings.sample(Route.ID);
        Shared<Chain> chain = routing.chain();
        lifts = Stream.of(Route.FORWARD, Route.BACKWARD)
                .flatMap(route -> Stream.ofNullable(chain)
                        .map(shared -> new Lifted(route, new Lifter(shared.get(), route), sightings.sample(route))))
                .toArray(Lifted[]::new);
        keyedByPosition = design.matching().keyOf(name) == Match.POSITION;
        namesVariants = design.primary() == null && design.match() == Match.ID;
    }

    /** Routes those of a batch's rows with which {@link #route} might do anything. */
    void routeAll(RowBatch batch, long[] keyHashes, int from, int to) {
        Arrays.fill(picked, from, to, namesVariants);
        if (batch.hasPositions()) {
            pickByPlace(batch, from, to);
            for (Lifted lift : lifts) {
                pickLifted(lift, batch, from, to);
            }
        }
        pickById(batch, from, to);
        for (int i = from; i < to; i++) {
            if (picked[i]) {
                route(batch.row(i), keyHashes[i]);
            }
        }
    }

    private void pickByPlace(RowBatch batch, int from, int to) {
        boolean kept = keeps[Route.POSITION.ordinal()];
        if (kept && sieve.by() == Wanted.Grain.KEYS) {
            KeyBloomFilter.mark(sieve.words(), batch.placeHashes, from, to, picked);
        } else if (kept) {
            for (int i = from; i < to; i++) {
                picked[i] |= sieve.passes(batch.placeHashes[i], batch.chromosome(i), batch.positions[i]);
            }
        }
        for (int i = from; i < to; i++) {
            picked[i] |= landmarks.mayHave(batch.placeHashes[i]);
        }
    }

    private void pickLifted(Lifted lift, RowBatch batch, int from, int to) {
        boolean kept = keeps[lift.route().ordinal()];
        for (int i = from; i < to; i++) {
            if (kept && sieve.by() != Wanted.Grain.KEYS) {
                picked[i] = true;
            } else if (lift.lifter().find(batch.chromosome(i), batch.positions[i])) {
                long hash = lift.lifter().placeHash();
                picked[i] |= landmarks.mayHave(hash)
                        || (kept && sieve.mayPass(hash))
                        || lift.sample().wants(hash, batch.z[i]);
            }
        }
    }

    private void pickById(RowBatch batch, int from, int to) {
        boolean kept = keeps[Route.ID.ordinal()];
        for (int i = from; i < to; i++) {
            long hash = batch.idHashes[i];
            picked[i] |= hash != RowBatch.NO_ID
                    && (landmarks.mayHave(hash) || (kept && sieve.mayPass(hash)) || byId.wants(hash, batch.z[i]));
        }
        for (int i = from; i < to && !sightings.hasRsids; i++) {
            sightings.hasRsids = batch.isRsid[i];
        }
    }

    void route(SumstatRow row, long keyHash) {
        if (keyedByPosition || row.hasPosition()) {
            take(Route.POSITION, keyedByPosition ? keyHash : VariantKey.hash(Match.POSITION, row), row);
            for (Lifted lift : lifts) {
                routeLifted(lift, row);
            }
        }
        boolean first = true;
        for (ids.start(row.id); ids.next(); first = false) {
            if (first) {
                byId.offer(row, ids.hash());
                sightings.hasRsids = sightings.hasRsids || Ids.rsNumber(ids.id) >= 0;
            }
            boolean kept = keeps[Route.ID.ordinal()] && !namesVariants && sieve.mayPass(ids.hash());
            if (kept || landmarks.mayHave(ids.hash())) {
                takeById(row, kept);
            }
        }
        if (namesVariants) {
            keepUnderOwnId(row);
        }
    }

    private void routeLifted(Lifted lift, SumstatRow row) {
        boolean kept = keeps[lift.route().ordinal()] && !namesVariants;
        SumstatRow lifted = null;
        if (lift.lifter().find(row)) {
            long hash = lift.lifter().keyHash(row);
            lifted = landmarks.mayHave(hash)
                            || (kept && sieve.mayPass(hash))
                            || lift.sample().wants(hash, row.z())
                    ? lift.lifter().lifted(row)
                    : null;
            if (lifted != null) {
                lift.sample().offer(lifted, hash);
                take(lift.route(), hash, lifted);
            }
        }
        sightings.unlifted += kept && sieve.by() != Wanted.Grain.KEYS && lifted == null ? 1 : 0;
    }

    private void take(Route route, long hash, SumstatRow row) {
        if (landmarks.mayHave(hash)) {
            landmarks.forEachWith(hash, landmark -> sightings.see(route, landmark, landmarks.site(landmark), row));
        }
        if (keeps[route.ordinal()] && !namesVariants && sieve.passes(hash, row)) {
            sender.send(hash, new KeptRow(study, route, row));
        }
    }

    private void takeById(SumstatRow row, boolean kept) {
        // A study that has positions comes this way only if they are on another build, and then so is an id such as
        // 1:100:A:G.
        if (keyedByPosition && positional.read(ids.id)) {
            return;
        }
        landmarks.forEachWith(ids.hash(), landmark -> seeById(landmark, row));
        if (kept) {
            view.setTo(row);
            view.id.set(ids.id);
            outbox.addByHash(ids.hash(), new KeptRow(study, Route.ID, view));
        }
    }

    private void seeById(int landmark, SumstatRow row) {
        Site site = landmarks.site(landmark);
        if (row.hasPosition() && sightings.see(Route.ID, landmark, site, row)) {
            long place = VariantKey.hash(Objects.requireNonNull(site.chromosome()), site.position());
            if (VariantKey.hash(Match.POSITION, row) == place) {
                sightings.seeIdInPlace(Route.POSITION, landmark);
            }
            for (Lifted lift : lifts) {
                if (lift.lifter().find(row) && lift.lifter().keyHash(row) == place) {
                    sightings.seeIdInPlace(lift.route(), landmark);
                }
            }
        }
    }

    /**
     * A row can define only one variant, so of a list of rsIDs the lowest counts, as when dbSNP merges them. Its position is
     * kept only if it is, or can be put, on the reference's build.
     */
    private void keepUnderOwnId(SumstatRow row) {
        SumstatRow placed = keeps[Route.POSITION.ordinal()] ? row : null;
        for (Lifted lift : lifts) {
            placed = keeps[lift.route().ordinal()] && lift.lifter().find(row)
                    ? lift.lifter().lifted(row)
                    : placed;
        }
        view.setTo(placed != null ? placed : row);
        if (placed == null) {
            view.chromosome = null;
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
        outbox.addByHash(Ids.hashOf(view.id), new KeptRow(study, Route.ID, view));
    }

    void finish(ScanReport report) {
        report.add(name, sightings.compact());
    }
}
