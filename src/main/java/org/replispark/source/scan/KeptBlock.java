package org.replispark.source.scan;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.replispark.spark.BlockReader;
import org.replispark.spark.Blocks;
import org.replispark.spark.Steps;
import org.replispark.sumstats.Route;

/**
 * A block of kept rows. Rows are kept by several routes before it is known which is each study's own.
 *
 * @param routes by which a row must have come to count, for each study from {@link KeptRow#RIVAL} on; null for none
 */
public record KeptBlock(BlockReader reader, @Nullable Route[] routes) {
    public boolean counts(PackedRow row) {
        return row.route() == routes[row.study() - KeptRow.RIVAL];
    }

    /** Of the rows in some blocks, those count that came by these routes: one for the primary's, and one for each follow-up study's. */
    public static JavaRDD<KeptBlock> of(
            Blocks<KeptRow> blocks, @Nullable Route primary, List<@Nullable Route> followUps) {
        @Nullable
        Route[] routes =
                Stream.concat(Stream.of(primary, primary), followUps.stream()).toArray(Route[]::new);
        return Steps.map(blocks.readers(), reader -> new KeptBlock(reader, routes));
    }
}
