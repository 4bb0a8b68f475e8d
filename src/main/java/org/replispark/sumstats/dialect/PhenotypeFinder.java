package org.replispark.sumstats.dialect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.replispark.Words;
import org.replispark.io.record.ColumnNames;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.columns.Assignment;
import org.replispark.sumstats.columns.SampleColumn;

/**
 * Finds the column that names each row's phenotype, or asks. Merging many phenotypes into one trait gives a wrong result, but so would
 * taking the nearest gene of a single-trait study for a phenotype.
 */
public final class PhenotypeFinder {
    /** Only files of many phenotypes have these. */
    private static final List<String> CERTAIN = List.of("phenotypeid", "moleculartraitid");

    /** A single-trait study may have one of these too, with the same value in every row. */
    private static final Pattern PLAIN = Pattern.compile("pheno(type)?(name|code)?|phenoid|phecode");

    /** These may also be a remark on a row, such as the trait for which a variant was first reported. */
    private static final Pattern LIKELY =
            Pattern.compile("(trait|outcome|disease|endpoint|metabolite|analyte|aptamer)(id|name)?");

    /** Beside a single-trait study, these annotate the variant. */
    private static final Pattern FEATURE = Pattern.compile(
            "(gene|protein|probe|cpg|feature|transcript|assay|seq)(id|name|symbol)?|symbol|ensg|ensembl(gene)?id");

    private static final Pattern OF_QTL_MAPPERS = Pattern.compile("slope|slopese|pvalnominal|nompval|masamples");
    private static final int FEWEST_REPEATED = 2;

    private final Assignment chosen;
    private final List<SampleColumn> candidates;

    /** Looks among the columns that have no role, and that {@code mayServe} by their index. */
    PhenotypeFinder(Assignment chosen, IntPredicate mayServe) {
        this.chosen = chosen;
        candidates = chosen.free()
                .filter(column -> column.extract() == null && mayServe.test(column.index()))
                .toList();
    }

    /** Whether a column's name alone says that it holds phenotypes' names. */
    public static boolean isPlain(String column) {
        String name = ColumnNames.normalized(column);
        return CERTAIN.contains(name) || PLAIN.matcher(name).matches();
    }

    /** The column that is likeliest to name phenotypes. Unless {@code withGenes}, it is none that may be a mere annotation. */
    Optional<SampleColumn> candidate(boolean withGenes) {
        return Stream.of(
                        CERTAIN::contains,
                        PLAIN.asMatchPredicate(),
                        LIKELY.asMatchPredicate(),
                        FEATURE.asMatchPredicate().and(name -> withGenes))
                .flatMap(this::named)
                .findFirst();
    }

    /** Takes the column if it is plain. Otherwise returns one that has a single value so far, and would name phenotypes if a later row had another. */
    Optional<SampleColumn> find() {
        Optional<SampleColumn> plain = named(CERTAIN::contains)
                .findFirst()
                .or(() -> named(PLAIN.asMatchPredicate())
                        .filter(PhenotypeFinder::varies)
                        .findFirst());
        if (plain.isPresent()) {
            chosen.put(Role.PHENOTYPE, plain.get());
            chosen.prove(plain.get().name() + " names each row's phenotype, by its name");
            return Optional.empty();
        }
        boolean isFromMapper = chosen.columnNames()
                .anyMatch(name ->
                        OF_QTL_MAPPERS.matcher(ColumnNames.normalized(name)).matches());
        Optional<SampleColumn> doubtful = named(LIKELY.asMatchPredicate())
                .filter(PhenotypeFinder::varies)
                .findFirst()
                .or(() -> named(FEATURE.asMatchPredicate())
                        .filter(column -> (isFromMapper && varies(column)) || separatesResults(column))
                        .findFirst());
        if (doubtful.isPresent()) {
            throw chosen.ask(
                    question(
                            doubtful.get().name(),
                            distinct(doubtful.get()).limit(2).toList()),
                    advice(doubtful.get()));
        }
        return candidate(/* withGenes= */ isFromMapper);
    }

    /** Says that a column has several values. */
    public static String question(String column, List<String> values) {
        return "the column " + Words.quote(column) + " seems to name several phenotypes, such as "
                + Words.and(values.stream()
                        .filter(value -> !value.isEmpty())
                        .map(Words::quote)
                        .toList()) + ".";
    }

    /** The two answers to that. */
    String advice(SampleColumn column) {
        return "If each row is a result for that phenotype, add " + chosen.options(Map.of(Role.PHENOTYPE, column))
                + ". If all rows are of one trait, add " + chosen.option(Role.PHENOTYPE, "off") + ".";
    }

    private Stream<SampleColumn> named(Predicate<String> name) {
        return candidates.stream().filter(column -> name.test(ColumnNames.normalized(column.name())));
    }

    private static Stream<String> distinct(SampleColumn column) {
        return column.values().stream().filter(value -> !value.isEmpty()).distinct();
    }

    /** Whether the first rows have several values in a column. */
    static boolean varies(SampleColumn column) {
        return distinct(column).count() > 1;
    }

    /** Whether variants have different results under different values. An annotation that repeats a variant for each gene repeats its result too. */
    private boolean separatesResults(SampleColumn column) {
        Map<List<String>, Integer> firstRows = new HashMap<>();
        int repeated = 0;
        for (int row = 0; row < column.values().size(); row++) {
            List<String> variant = valuesAt(
                    row,
                    List.of(Role.ID, Role.CHROM, Role.POS, Role.EFFECT_ALLELE, Role.OTHER_ALLELE, Role.REF, Role.ALT));
            Integer first = valuesAt(row, List.of(Role.ID, Role.POS)).stream().allMatch(String::isEmpty)
                    ? null
                    : firstRows.putIfAbsent(variant, row);
            if (first != null
                    && !column.values().get(first).equals(column.values().get(row))
                    && !valuesAt(first, Role.SIGNED).equals(valuesAt(row, Role.SIGNED))) {
                repeated++;
            }
        }
        return repeated >= FEWEST_REPEATED && 10 * repeated >= column.values().size();
    }

    private List<String> valuesAt(int row, List<Role> roles) {
        return roles.stream()
                .filter(chosen::has)
                .map(role -> chosen.get(role).values().get(row))
                .toList();
    }
}
