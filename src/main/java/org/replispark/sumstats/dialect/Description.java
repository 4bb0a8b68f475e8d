package org.replispark.sumstats.dialect;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Warning;
import org.replispark.sumstats.Role;

/**
 * How a study is read, in the user's terms.
 *
 * @param columns the column used for each role, by the role's label
 * @param statistic where the Z-score comes from
 * @param effect null if it has no effect sizes
 * @param proofs what the values of the first rows showed; the lake does not keep it
 * @param warnings what had to be assumed, without the study's name
 */
public record Description(
        String dialect,
        Map<String, String> columns,
        String statistic,
        @Nullable EffectScale effect,
        boolean hasPositions,
        boolean hasIds,
        boolean hasAlleles,
        List<String> proofs,
        List<Warning> warnings)
        implements Serializable {

    /** The key among the columns of the genome build that the layout tells. */
    public static final String BUILD = "build";

    /** That of the tests of {@code --where}. */
    public static final String WHERE = "where";

    /** That of a column which is not read, though its name is one that phenotypes have. */
    public static final String POSSIBLE_PHENOTYPE = "possible_phenotype";

    /** That of the one value in such a column, if it is plainly called the phenotype. */
    public static final String ONE_PHENOTYPE = "one_phenotype";

    /** The keys that name no column which is read. */
    public static final Set<String> REMARKS = Set.of(WHERE, POSSIBLE_PHENOTYPE, ONE_PHENOTYPE);

    public boolean has(Role role) {
        return columns.containsKey(role.label());
    }

    /** Whether its rows are of named phenotypes, by a column or by their files. */
    public boolean hasPhenotypes() {
        return has(Role.PHENOTYPE) || has(Role.PHENOTYPE_NAME);
    }

    /** Whether a linear model's effects were converted to log odds ratios. */
    public boolean isConverted() {
        return columns.containsKey(CaseControl.CONVERTED);
    }

    /** The number that the user gave for a role in place of a column; else NaN. */
    public double statedCount(Role role) {
        return Mapping.countIn(columns.getOrDefault(role.label(), ""));
    }

    public boolean hasFrequencies() {
        return has(Role.EAF) || has(Role.MAF);
    }

    /** Whether it names each variant's other allele too, in a column or in its ids. */
    public boolean hasBothAlleles() {
        return has(Role.OTHER_ALLELE) || has(Role.REF) || (hasAlleles && !has(Role.EFFECT_ALLELE));
    }

    /** The columns used, as {@code id=SNP, chrom=CHR}. */
    public String columnList() {
        return Stream.of(Role.values())
                .filter(this::has)
                .map(role -> role.label() + "=" + columns.get(role.label()))
                .collect(Collectors.joining(", "));
    }

    public Description withWarnings(List<Warning> more) {
        return new Description(
                dialect,
                columns,
                statistic,
                effect,
                hasPositions,
                hasIds,
                hasAlleles,
                proofs,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }

    /** Describes a study that also has another file: it has only what both files have. */
    public Description and(Description other) {
        Map<String, String> both = new TreeMap<>(columns);
        if (has(Role.PHENOTYPE_NAME)) {
            // Each phenotype may have counts of its own, and then the first one's must not pass for the study's.
            Stream.of(Role.PHENOTYPE_NAME, Role.N, Role.N_CASES, Role.N_CONTROLS)
                    .map(Role::label)
                    .forEach(key -> both.computeIfPresent(
                            key, (same, own) -> own.equals(other.columns.get(key)) ? own : "(by file)"));
        }
        return new Description(
                dialect,
                both,
                statistic,
                effect,
                hasPositions && other.hasPositions,
                hasIds && other.hasIds,
                hasAlleles && other.hasAlleles,
                proofs,
                Stream.concat(warnings.stream(), other.warnings.stream())
                        .distinct()
                        .toList());
    }
}
