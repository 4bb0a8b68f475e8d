package org.replispark.sumstats.dialect;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.cells.Extract;
import org.replispark.sumstats.cells.RowTest;

/**
 * How one study is read from one table's columns.
 *
 * @param columns the index of each role's column
 * @param referenceColumn the column of the genome's reference allele, or −1
 * @param provisional holds for the rows in which that is only a guess
 * @param extracts the parts of shared cells, by the indexes that they have after the table's own columns
 * @param tests those of {@code --where}
 * @param sampleSize that of every row, if the user gives it as a number; else NaN
 * @param autosomes as in {@link Mapping}
 * @param missing the dialect's further spellings of a missing value, in lower case
 */
public record Binding(
        Map<Role, Integer> columns,
        int referenceColumn,
        @Nullable RowRule provisional,
        Map<Integer, Extract> extracts,
        List<Skipping> rules,
        List<Test> tests,
        @Nullable ConstantColumn constant,
        List<String> missing,
        Statistic statistic,
        double sampleSize,
        CaseControl.Bound caseControl,
        int autosomes,
        Set<Habit> habits,
        Description description)
        implements Serializable {

    /** Skips the rows for which a rule holds. */
    public record Skipping(Skip reason, RowRule rule) implements Serializable {}

    /** A test with its column, which may be {@code ofNames} of phenotypes. */
    public record Test(int column, RowTest test, boolean ofNames) implements Serializable {}

    /** A column that has one value in the first rows, and would name phenotypes if a later row had another. */
    public record ConstantColumn(int column, String name, String value, String advice) implements Serializable {}

    /** What else a table does in a way of its own. */
    public enum Habit {
        /** Its ids give the alleles, where no column does. */
        ALLELES_IN_IDS,
        /** The first allele in each of them is the genome's reference allele. */
        REFERENCE_IN_IDS,
        FREQUENCY_IN_PERCENT,
        /** Chromosome 25 is the pseudo-autosomal region, as in PLINK, and not the mitochondrion. */
        CHROMOSOME_25_IS_X,
        /** The positions in its ids are on another build than its column's, and so cannot stand in for a missing one. */
        IDS_ON_OTHER_BUILD,
        /** A row that repeats its effect allele as the other allele does not say what that is. */
        SAME_ALLELES_ARE_UNKNOWN,
        /** Its statistic is a t, though the degrees of freedom may not be known. */
        STATISTIC_IS_T,
        /** Only its values tell what its effect is, so another file with its header may mean something else. */
        EFFECT_BY_VALUES
    }

    /** The column for a role, or −1. */
    public int column(@Nullable Role role) {
        return role == null ? -1 : columns.getOrDefault(role, -1);
    }

    /** The table's own columns that are read. */
    IntStream columnsRead() {
        return Stream.of(
                        columns.values().stream(),
                        Stream.of(referenceColumn),
                        tests.stream().map(Test::column),
                        Stream.ofNullable(constant).map(ConstantColumn::column),
                        extracts.values().stream().map(Extract::column),
                        rules.stream().map(skipping -> skipping.rule().column()),
                        Stream.of(statistic.swapped(), provisional)
                                .filter(Objects::nonNull)
                                .map(RowRule::column))
                .flatMapToInt(indexes -> indexes.mapToInt(Integer::intValue));
    }
}
