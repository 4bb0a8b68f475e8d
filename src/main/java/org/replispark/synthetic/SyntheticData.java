package org.replispark.synthetic;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.replispark.table.Table;

/**
 * Synthetic studies with a known truth. Their rows come in stretches of the genome, each a function of the seed and its
 * number alone, so that tasks can draw them in any order.
 *
 * @param <R> a row, with the results of all the studies and its truth
 */
public interface SyntheticData<R> extends Serializable {
    StudyModel model();

    int stretches();

    List<R> stretch(int number);

    /** Whether a study's file has the row. */
    boolean isIn(R row, int study);

    Table<R> studyTable(int study);

    Table<R> truthTable();

    /** Made-up genes, as BED. */
    String genes();

    /** The genotypes whose LD the studies follow, if the user asked for them. */
    default Optional<SyntheticPanel> panel() {
        return Optional.empty();
    }
}
