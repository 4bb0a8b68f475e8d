package org.replispark.source.scan;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.read.RowReader;

/**
 * A file, or a split of one.
 *
 * @param file what messages call the file
 * @param start orders the splits of a file
 * @param weight about how much work it is, in bytes of plain text
 * @param before opens all of the file's earlier splits as one; null if there are none, or if their lines have no numbers
 */
public record InputSplit(
        String file,
        long start,
        long weight,
        ReaderFactory readers,
        @Nullable ReaderFactory before) implements Serializable {
    /** A file's opening costs about as much as this fraction of a task's reading. */
    private static final int MOST_FILES_A_TASK = 256;

    private static final int SMALL_FILES_A_TASK = 16;
    private static final int SMALL_FILE_DISCOUNT = 8;

    /** Opens a reader, of whose rows only the Z-scores and those {@code measures} will be asked for. */
    @FunctionalInterface
    public interface ReaderFactory extends Serializable {
        RowReader open(Storage storage, Set<Measure> measures, RowReader.Accounts accounts) throws IOException;
    }

    /** Deals splits to tasks, in order. Small files share a task, as long as that leaves enough tasks for the cores. */
    public static List<InputSplit[]> deal(List<InputSplit> splits, long splitBytes, int cores) {

        long all = splits.stream().mapToLong(split -> split.load(splitBytes)).sum();
        long most = Math.min(splitBytes, all / (2L * cores));
        List<InputSplit[]> tasks = new ArrayList<>();
        for (int from = 0, to = 0; from < splits.size(); from = to) {
            for (long load = 0;
                    to < splits.size() && (to == from || load + splits.get(to).load(splitBytes) <= most);
                    to++) {
                load += splits.get(to).load(splitBytes);
            }
            tasks.add(splits.subList(from, to).toArray(new InputSplit[0]));
        }
        return tasks;
    }

    /** Each task fills samples of its own, which would outweigh the reading of small files unless it took more of them. */
    private long load(long splitBytes) {
        long work = weight + splitBytes / MOST_FILES_A_TASK;
        return weight < splitBytes / SMALL_FILES_A_TASK ? work / SMALL_FILE_DISCOUNT : work;
    }

    /** How many lines of the file come before this split's. It reads them all, so it is for an error's message. */
    public long linesBefore(Storage storage) throws IOException {
        if (before == null) {
            return 0;
        }
        try (RowReader reader = before.open(storage, Set.of(), study -> null)) {
            // No study is wanted, so the first call reads to the end.
            reader.next();
            return reader.lines();
        }
    }
}
