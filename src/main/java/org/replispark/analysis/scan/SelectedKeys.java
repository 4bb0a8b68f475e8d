package org.replispark.analysis.scan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.ld.Proxies;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.Ids;
import org.replispark.sumstats.variant.PositionalId;
import org.replispark.sumstats.variant.Site;

/**
 * The keys of the selected rows and of the proxies, in the forms that a plan asks for.
 *
 * @param positions a filter of their keys, if the plan filters positions
 * @param ids a filter of their ids, if the plan filters ids
 * @param sample some of their positions, chosen by hash, from which to cut the genome into ranges
 */
record SelectedKeys(KeyBloomFilter positions, KeyBloomFilter ids, List<Site> sample) implements Serializable {
    /** Every task's filters are as large as the whole, and the driver holds them all. */
    private static final int MOST_TASKS = 8;

    private static final int SAMPLED_A_RANGE = 64;

    static SelectedKeys of(Design design, SelectedRows rows, Proxies proxies, ScanPlan plan) {
        if (!plan.filtersPositions() && !plan.filtersIds()) {
            return empty(plan, 0);
        }
        long count = rows.count() + proxies.count();
        long stride = 1 + rows.count() / ((long) plan.partitions() * SAMPLED_A_RANGE);
        // A study that has positions never goes by an id such as 1:100:A:G, so those need not be looked for.
        boolean allHavePositions =
                design.followUps().stream().allMatch(study -> design.matching().keyOf(study) == Match.POSITION);
        JavaRDD<SelectedKeys> found = Jobs.summaries(rows.batches().coalesce(MOST_TASKS), batches -> {
            SelectedKeys keys = empty(plan, count);
            Ids list = new Ids();
            PositionalId positional = new PositionalId();
            batches.forEachRemaining(batch -> batch.forEachSelected(row -> {
                keys.add(row, plan, stride);
                for (list.start(row.id); plan.filtersIds() && plan.joinsIds() && list.next(); ) {
                    if (!(allHavePositions && positional.read(list.id))) {
                        keys.ids.add(row.keyHashOfId(list.hash()));
                    }
                }
            }));
            return keys;
        });
        if (proxies.count() > 0) {
            found = found.union(Jobs.summaries(proxies.all().coalesce(MOST_TASKS), own -> {
                SelectedKeys keys = empty(plan, count);
                own.forEachRemaining(proxy ->
                        proxy.keys().forEach(key -> (key.id() == null ? keys.positions : keys.ids).add(key.hash())));
                return keys;
            }));
        }
        return Blocks.of(found, SelectedKeys.class).merge(SelectedKeys::merge);
    }

    private static SelectedKeys empty(ScanPlan plan, long count) {
        return new SelectedKeys(
                plan.filtersPositions() ? KeyBloomFilter.sized(count) : KeyBloomFilter.ALL,
                plan.filtersIds() ? KeyBloomFilter.sized(count) : KeyBloomFilter.ALL,
                new ArrayList<>());
    }

    private void add(SumstatRow row, ScanPlan plan, long stride) {
        long hash = row.keyHash(plan.filtersPositions() ? Match.POSITION : Match.ID);
        (plan.filtersPositions() ? positions : ids).add(hash);
        if (plan.byRange() && Seed.mix(hash) % stride == 0) {
            sample.add(Site.at(Objects.requireNonNull(row.contig), row.keyPosition()));
        }
    }

    private SelectedKeys merge(SelectedKeys other) {
        sample.addAll(other.sample);
        return new SelectedKeys(positions.merge(other.positions), ids.merge(other.ids), sample);
    }
}
