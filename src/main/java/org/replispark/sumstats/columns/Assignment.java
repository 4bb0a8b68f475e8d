package org.replispark.sumstats.columns;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.sumstats.Role;

/** The columns chosen so far for one study, and what there is to say about the choice. */
public final class Assignment {
    private final SampleTable table;
    private final String study;
    private final Map<Role, SampleColumn> columns = new EnumMap<>(Role.class);
    private final Set<Role> settled;
    private final List<String> proofs = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();

    /**
     * Starts from the columns that were found by their exact names.
     *
     * @param settled the roles that the user or the dialect has fixed, which no value overturns
     * @param study the name to put before a role in advice; empty if there is only one study
     */
    public Assignment(SampleTable table, Map<Role, Integer> byName, Set<Role> settled, String study) {
        this.table = table;
        this.settled = settled;
        this.study = study;
        byName.forEach((role, index) -> columns.put(role, table.suiting(role, table.column(index))));
    }

    public boolean has(Role role) {
        return columns.containsKey(role);
    }

    public boolean hasAny(Collection<Role> roles) {
        return roles.stream().anyMatch(this::has);
    }

    /** Whether the role has a column, and that has values. */
    public boolean hasValues(Role role) {
        return has(role) && !get(role).isEmpty();
    }

    /** The column of a role that has one. */
    public SampleColumn get(Role role) {
        return Objects.requireNonNull(columns.get(role));
    }

    public void put(Role role, SampleColumn column) {
        columns.put(role, column);
    }

    public void remove(Role role) {
        columns.remove(role);
    }

    public Map<Role, SampleColumn> columns() {
        return Collections.unmodifiableMap(columns);
    }

    public boolean isSettled(Role role) {
        return settled.contains(role) && has(role);
    }

    public Stream<String> columnNames() {
        return table.names().all().stream();
    }

    /** The columns that have no role yet. */
    public Stream<SampleColumn> free() {
        return table.searched().filter(column -> !columns.containsValue(column));
    }

    /** Those of them whose names have one of these meanings. */
    List<SampleColumn> free(Meaning... meanings) {
        return free().filter(column -> column.means(meanings)).toList();
    }

    /** Of some columns, those that are qualified as the effect is, as by {@code _outcome}; else those with the fewest qualifiers. */
    List<SampleColumn> plainest(List<SampleColumn> found) {
        List<String> own = hasAny(Role.SIGNED) ? StatisticSet.of(this).signed().qualifiers() : List.of();
        List<SampleColumn> namesakes =
                found.stream().filter(column -> column.qualifiers().equals(own)).toList();
        return namesakes.isEmpty() ? VariantFinder.leastQualified(found) : namesakes;
    }

    /** The columns of a meaning that have no role, and nothing in the first rows but zeros, dashes and missing values. */
    Stream<SampleColumn> blank(Meaning meaning) {
        return table.undivided()
                .filter(column -> !columns.containsValue(column)
                        && !column.values().isEmpty()
                        && column.values().stream().allMatch(value -> value.matches("[-0]?"))
                        && column.words()
                                .sense(Meaning.Values.ANY)
                                .filter(sense -> sense.meaning() == meaning)
                                .isPresent());
    }

    /** Records something that the values have shown. */
    public void prove(String fact) {
        proofs.add(fact);
    }

    public List<String> proofs() {
        return List.copyOf(proofs);
    }

    public void warn(String code, String problem, String advice) {
        warnings.add(new Warning(code, problem, advice));
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** An error that lists the columns, and ends with the advice. */
    public InputException ask(String problem, String advice) {
        return table.names().problem(problem, advice);
    }

    /** The option that gives a role a column or a value, ready to paste. */
    public String option(Role role, String name) {
        return "--column "
                + Words.shellQuote(Words.printable((study.isEmpty() ? "" : study + ":") + role.label() + "=" + name));
    }

    /** The option that keeps this study's rows that pass a test, ready to paste. */
    public String where(String test) {
        return "--where " + Words.shellQuote(Words.printable((study.isEmpty() ? "" : study + ":") + test));
    }

    /** The options that give these roles their columns. */
    public String options(Map<Role, SampleColumn> mapping) {
        return mapping.entrySet().stream()
                .filter(entry -> Role.MAPPABLE.contains(entry.getKey()))
                .map(entry -> option(
                        entry.getKey(), table.names().reference(entry.getValue().index())))
                .collect(Collectors.joining(" "));
    }
}
