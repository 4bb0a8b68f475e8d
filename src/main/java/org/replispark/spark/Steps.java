package org.replispark.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext$;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;

/**
 * Maps and collects RDDs as {@link JavaRDD} does, but without its lambdas. For each lambda that it is handed, Spark parses the class
 * file that holds it and serializes it on trial, which over a whole run takes half a second. It leaves an ordinary object alone.
 */
public final class Steps {
    private Steps() {}

    /** Makes the values of the partition of some number. */
    @FunctionalInterface
    public interface Numbered<S, T> extends Serializable {
        Iterator<T> of(int partition, Iterator<S> values) throws IOException;
    }

    /** Makes one thing of another, in a task. */
    @FunctionalInterface
    public interface Step<S, T> extends Serializable {
        T of(S value);
    }

    public static <S, T> JavaRDD<T> numbered(JavaRDD<S> values, Numbered<S, T> step) {
        ClassTag<T> tag = anyTag();
        return JavaRDD.fromRDD(values.rdd().mapPartitionsWithIndex(new ByPartition<>(step), false, tag), tag);
    }

    public static <S, T> JavaRDD<T> partitions(JavaRDD<S> values, Step<Iterator<S>, Iterator<T>> step) {
        return numbered(values, (partition, own) -> step.of(own));
    }

    /** One value for each partition. */
    public static <S, T> JavaRDD<T> summaries(JavaRDD<S> values, Step<Iterator<S>, T> step) {
        return numbered(values, (partition, own) -> List.of(step.of(own)).iterator());
    }

    public static <S, T> JavaRDD<T> map(JavaRDD<S> values, Step<S, T> step) {
        return flatMap(values, value -> List.of(step.of(value)).iterator());
    }

    public static <S, T> JavaRDD<T> flatMap(JavaRDD<S> values, Step<S, Iterator<T>> step) {
        return numbered(values, (partition, own) -> new Flattened<>(own, step));
    }

    /** The blocks, in the order of their partitions. */
    static List<byte[]> collect(JavaRDD<byte[]> blocks) {
        Object byPartition =
                blocks.context().runJob(blocks.rdd(), new Fetch(), ClassTag$.MODULE$.<byte[][]>apply(byte[][].class));
        return Arrays.stream((byte[][][]) byPartition).flatMap(Arrays::stream).toList();
    }

    /** Java's RDDs all have this one. */
    static <T> ClassTag<T> anyTag() {
        return JavaSparkContext$.MODULE$.fakeClassTag();
    }

    @SuppressWarnings("deprecation") // The converters' successor is missing from Scala 2.12.
    private static final class ByPartition<S, T>
            extends AbstractFunction2<Object, scala.collection.Iterator<S>, scala.collection.Iterator<T>>
            implements Serializable {
        private static final long serialVersionUID = 1L;
        private final Numbered<S, T> step;

        ByPartition(Numbered<S, T> step) {
            this.step = step;
        }

        @Override
        public scala.collection.Iterator<T> apply(Object partition, scala.collection.Iterator<S> values) {
            try {
                return scala.collection.JavaConverters.asScalaIterator(
                        step.of((Integer) partition, scala.collection.JavaConverters.asJavaIterator(values)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static final class Fetch extends AbstractFunction2<TaskContext, scala.collection.Iterator<byte[]>, byte[][]>
            implements Serializable {
        private static final long serialVersionUID = 1L;

        @Override
        public byte[][] apply(TaskContext task, scala.collection.Iterator<byte[]> blocks) {
            List<byte[]> all = new ArrayList<>();
            while (blocks.hasNext()) {
                all.add(blocks.next());
            }
            return all.toArray(new byte[0][]);
        }
    }

    private static final class Flattened<S, T> implements Iterator<T> {
        private final Iterator<S> sources;
        private final Step<S, Iterator<T>> step;
        private Iterator<T> current = Collections.emptyIterator();

        Flattened(Iterator<S> sources, Step<S, Iterator<T>> step) {
            this.sources = sources;
            this.step = step;
        }

        @Override
        public boolean hasNext() {
            while (!current.hasNext() && sources.hasNext()) {
                current = step.of(sources.next());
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
    }
}
