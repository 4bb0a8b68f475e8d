package org.replispark.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.Function;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;

/**
 * The operations on RDDs that every job uses. Given a lambda, Spark reads and parses the whole class file that declares it, each time, and its own
 * operations wrap ours in lambdas of its largest classes. That took a third of a short run. Given an ordinary class, it does nothing.
 */
final class Rdds {
    private Rdds() {}

    static <S, T> JavaRDD<T> mapPartitions(JavaRDD<S> input, FlatMapFunction<Iterator<S>, T> work) {
        ClassTag<T> any = anyClass();
        return JavaRDD.fromRDD(
                input.rdd().mapPartitions(new EachPartition<>(work), /* preservesPartitioning= */ false, any), any);
    }

    /** Reads no value ahead, so a codec may fill one object again and again. */
    static <S, T> JavaRDD<T> flatMap(JavaRDD<S> input, FlatMapFunction<S, T> work) {
        return mapPartitions(input, values -> new Iterator<T>() {
            private Iterator<T> current = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!current.hasNext() && values.hasNext()) {
                    current = call(work, values.next());
                }
                return current.hasNext();
            }

            @Override
            public T next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return current.next();
            }
        });
    }

    static <S, T> JavaRDD<T> map(JavaRDD<S> input, Function<S, T> work) {
        return flatMap(input, value -> List.of(work.call(value)).iterator());
    }

    /** Runs a job, and fetches the blocks in the order of their partitions. */
    static List<byte[]> collect(JavaRDD<byte[]> blocks) {
        Object[] byPartition =
                (Object[]) blocks.context().runJob(blocks.rdd(), new AsArray(), Rdds.<byte[][]>anyClass());
        return Arrays.stream(byPartition)
                .flatMap(own -> Arrays.stream((byte[][]) own))
                .toList();
    }

    private static <T> ClassTag<T> anyClass() {
        return scala.reflect.ClassTag$.MODULE$.apply(Object.class);
    }

    /** Spark rethrows a task's checked exceptions as they are, as Scala does. */
    private static <S, T> Iterator<T> call(FlatMapFunction<S, T> work, S argument) {
        try {
            return work.call(argument);
        } catch (Exception e) {
            return ExceptionUtils.rethrow(e);
        }
    }

    @SuppressWarnings("deprecation") // Its successor is missing from Scala 2.12.
    private static <T> Iterator<T> asJava(scala.collection.Iterator<T> values) {
        return scala.collection.JavaConverters.asJavaIterator(values);
    }

    @SuppressWarnings("deprecation") // As above.
    private static <T> scala.collection.Iterator<T> asScala(Iterator<T> values) {
        return scala.collection.JavaConverters.asScalaIterator(values);
    }

    private static final class EachPartition<S, T>
            extends AbstractFunction1<scala.collection.Iterator<S>, scala.collection.Iterator<T>>
            implements Serializable {
        private static final long serialVersionUID = 1L;
        private final FlatMapFunction<Iterator<S>, T> work;

        EachPartition(FlatMapFunction<Iterator<S>, T> work) {
            this.work = work;
        }

        @Override
        public scala.collection.Iterator<T> apply(scala.collection.Iterator<S> values) {
            return asScala(call(work, asJava(values)));
        }
    }

    private static final class AsArray
            extends AbstractFunction2<TaskContext, scala.collection.Iterator<byte[]>, byte[][]>
            implements Serializable {
        private static final long serialVersionUID = 1L;

        @Override
        public byte[][] apply(TaskContext task, scala.collection.Iterator<byte[]> blocks) {
            return Jobs.listOf(asJava(blocks)).toArray(new byte[0][]);
        }
    }
}
