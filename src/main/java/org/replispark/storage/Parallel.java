package org.replispark.storage;

import java.io.IOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/** Makes many calls to a file system at once. A store takes long to answer each, but answers many together. */
public final class Parallel {
    /** For the whole JVM. A caller works too, so calls within calls never wait for a thread. */
    private static final Semaphore HELPERS = new Semaphore(24);

    private Parallel() {}

    @FunctionalInterface
    public interface Call<S, T> {
        T with(S item) throws IOException;
    }

    @FunctionalInterface
    public interface Action<S> {
        void on(S item) throws IOException;
    }

    /** The results, in the items' order. If calls fail, it throws what the first of them in that order threw, once all have ended. */
    public static <S, T> List<T> map(List<S> items, Call<S, T> call) throws IOException {
        return new Calls<>(items, call).run();
    }

    public static <S> void forEach(List<S> items, Action<S> action) throws IOException {
        map(items, item -> {
            action.on(item);
            return item;
        });
    }

    private static final class Calls<S, T> {
        private final List<S> items;
        private final Call<S, T> call;
        private final AtomicReferenceArray<T> results;
        private final AtomicInteger next = new AtomicInteger();
        private final NavigableMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();

        Calls(List<S> items, Call<S, T> call) {
            this.items = items;
            this.call = call;
            results = new AtomicReferenceArray<>(items.size());
        }

        List<T> run() throws IOException {
            Semaphore ended = new Semaphore(0);
            int started = 0;
            do {
                for (; next.get() + 1 < items.size() && started + 1 < items.size() && HELPERS.tryAcquire(); started++) {
                    Thread helper = new Thread(() -> help(ended), "replispark-storage");
                    helper.setDaemon(true);
                    helper.start();
                }
            } while (callNext());
            ended.acquireUninterruptibly(started);
            Throwable first = failures.isEmpty() ? null : failures.firstEntry().getValue();
            if (first instanceof IOException checked) {
                throw checked;
            }
            if (first instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            if (first instanceof Error error) {
                throw error;
            }
            return IntStream.range(0, items.size()).mapToObj(results::get).toList();
        }

        private void help(Semaphore ended) {
            boolean more = true;
            while (more) {
                more = callNext();
            }
            HELPERS.release();
            ended.release();
        }

        private boolean callNext() {
            int index = failures.isEmpty() ? next.getAndIncrement() : items.size();
            if (index >= items.size()) {
                return false;
            }
            try {
                results.set(index, call.with(items.get(index)));
                return true;
            } catch (IOException | RuntimeException | Error e) {
                failures.put(index, e);
                return false;
            }
        }
    }
}
