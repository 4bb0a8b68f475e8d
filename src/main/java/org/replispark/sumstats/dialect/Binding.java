package org.replispark.sumstats.dialect;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.Missing;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.Skip;

/**
 * How one study is read from one table's columns.
 *
 * @param columns the index of each role's column
 * @param missing the dialect's further spellings of a missing value, in lower case
 * @param df the degrees of freedom if the statistic is a t, else NaN
 * @param positionalIds whether the ids give positions and alleles where no column does
 */
public record Binding(
        Map<Role, Integer> columns,
        List<Rule> rules,
        List<String> missing,
        double df,
        boolean positionalIds,
        Description description)
        implements Serializable {

    /**
     * Skips the rows whose value in a column is, or is not, one of some values.
     *
     * @param values in lower case; "na" stands for any missing value
     */
    public record Rule(Skip reason, int column, boolean skipsListed, List<String> values) implements Serializable {
        public boolean skips(ByteSlice field) {
            boolean listed = false;
            for (int i = 0; i < values.size() && !listed; i++) {
                listed = values.get(i).equals("na") ? Missing.is(field) : field.is(values.get(i));
            }
            return listed == skipsListed;
        }
    }

    /** The column for a role, or −1. */
    public int column(Role role) {
        return columns.getOrDefault(role, -1);
    }
}
