package org.replispark.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.replispark.InputException;
import org.replispark.RetryableException;

/** Starts Spark jobs under names that a user can follow. */
public final class Jobs {
    /** The Spark property that names a job, in its UI and in replispark's progress. */
    public static final String DESCRIPTION = "spark.job.description";

    private Jobs() {}

    /** Runs jobs under a name, and turns an executor's input error, or one worth a retry, back into that error. */
    public static <T> T named(JavaSparkContext spark, String description, Supplier<T> jobs) {
        String before = spark.getLocalProperty(DESCRIPTION);
        spark.setLocalProperty(DESCRIPTION, description);
        try {
            return jobs.get();
        } catch (Exception e) {
            // Scala throws the checked SparkException without declaring it, hence the wide catch.
            InputException input = InputException.behind(e).orElse(null);
            if (input != null) {
                throw input;
            }
            Optional<RetryableException> retryable = RetryableException.behind(e);
            if (retryable.isPresent()) {
                throw retryable.get();
            }
            throw e;
        } finally {
            spark.setLocalProperty(DESCRIPTION, before);
        }
    }

    /** One task for each number from 0 to {@code count} − 1. */
    public static JavaRDD<Integer> numbered(JavaSparkContext spark, int count) {
        return spark.parallelize(IntStream.range(0, count).boxed().toList(), count);
    }

    /** One value for each partition. */
    public static <S, T> JavaRDD<T> summaries(JavaRDD<S> values, Function<Iterator<S>, T> summary) {
        return Rdds.mapPartitions(
                values, partition -> List.of(summary.call(partition)).iterator());
    }

    public static <T> List<T> listOf(Iterator<T> values) {
        List<T> list = new ArrayList<>();
        values.forEachRemaining(list::add);
        return list;
    }

    /** One iterator after another, without reading ahead in either. */
    public static <T> Iterator<T> concat(Iterator<T> first, Iterator<T> second) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return first.hasNext() || second.hasNext();
            }

            @Override
            public T next() {
                return first.hasNext() ? first.next() : second.next();
            }
        };
    }
}
