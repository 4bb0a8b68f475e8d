package org.replispark.sumstats.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.ColumnNames;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.cells.RowTest;
import org.replispark.sumstats.columns.Assignment;
import org.replispark.sumstats.columns.SampleColumn;
import org.replispark.sumstats.columns.SampleTable;
import org.replispark.sumstats.variant.PositionalId;

/** The part of binding a study that is about its phenotypes, and about the traps of the tools that test many. */
record PhenotypeBinder(Dialect dialect, Mapping mapping, ColumnChoice choice, SampleTable table, Assignment chosen) {
    private static final Pattern BUILD_IN_ID = Pattern.compile(".*_b3[78]");
    /** The names of the columns that allow for the choice of a phenotype's best variant. */
    private static final Pattern ADJUSTED = Pattern.compile("^q|fdr|adj|^p.*(beta|perm)");

    private static final double MOST_ROWS = 0.9;
    private static final double SIGNIFICANT = 0.05;

    /** Gives the phenotype its column, if there is one. Returns the column that must stay constant instead, if any. */
    Binding.@Nullable ConstantColumn find(Binder.Context context, int studyColumn) {
        // A column that a test holds to one value has been dealt with by the user.
        List<Integer> fixed = tests().stream()
                .filter(test -> test.test().operator() == RowTest.Operator.IS)
                .map(Binding.Test::column)
                .toList();
        if (mapping.phenotypeName() != null) {
            return giveWayToName(fixed);
        }
        if (chosen.has(Role.PHENOTYPE)
                && !mapping.columns().containsKey(Role.PHENOTYPE)
                && (chosen.get(Role.PHENOTYPE).index() == studyColumn
                        || chosen.get(Role.PHENOTYPE).isEmpty())) {
            chosen.remove(Role.PHENOTYPE);
        }
        if (chosen.has(Role.PHENOTYPE) || mapping.ignoresPhenotypes()) {
            return null;
        }
        PhenotypeFinder finder =
                new PhenotypeFinder(chosen, column -> column != studyColumn && !fixed.contains(column));
        String given = mapping.columns().get(Role.PHENOTYPE);
        if (given != null) {
            if (!context.mayLabelTrait()
                    || finder.candidate(/* withGenes= */ false).isPresent()) {
                throw chosen.ask(
                        "there is no column " + Words.quote(given) + " (mapped to phenotype).",
                        "Name the column of phenotypes. If that is the file's one phenotype, give it as phenotype_name.");
            }
            chosen.warn(
                    "no_such_column",
                    "phenotype is " + Words.quote(given) + ", which is no column, and is ignored.",
                    "Give a column's name. If that is the file's one phenotype, give it as phenotype_name.");
        }
        return finder.find()
                .or(() -> IntStream.range(0, table.names().all().size())
                        .mapToObj(table::column)
                        .filter(column -> column.isEmpty() && PhenotypeFinder.isPlain(column.name()))
                        .findFirst())
                .map(column -> constant(column, finder.advice(column)))
                .orElse(null);
    }

    private static Binding.ConstantColumn constant(SampleColumn column, String advice) {
        return new Binding.ConstantColumn(column.index(), column.name(), firstValueOf(column), advice);
    }

    private static String firstValueOf(SampleColumn column) {
        return column.values().stream()
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** The user's name for a file's one phenotype outranks its column, unless that shows the file to hold several. */
    private Binding.@Nullable ConstantColumn giveWayToName(List<Integer> fixed) {
        Optional<SampleColumn> own = Optional.ofNullable(chosen.columns().get(Role.PHENOTYPE))
                .or(() -> IntStream.range(0, table.names().all().size())
                        .mapToObj(table::column)
                        .filter(column -> PhenotypeFinder.isPlain(column.name()))
                        .findFirst())
                .filter(column -> !mapping.ignoresPhenotypes() && !fixed.contains(column.index()));
        String advice = "Leave phenotype_name out, or keep one with --where. If all rows are of one trait, add "
                + chosen.option(Role.PHENOTYPE, "off") + ".";
        if (own.filter(PhenotypeFinder::varies).isPresent()) {
            throw chosen.ask(
                    "phenotype_name gives the file one phenotype, but the column "
                            + Words.quote(own.get().name()) + " names several.",
                    advice);
        }
        chosen.remove(Role.PHENOTYPE);
        return own.map(column -> constant(column, advice)).orElse(null);
    }

    /** The tests of {@code --where}, with their columns. */
    List<Binding.Test> tests() {
        List<Binding.Test> tests = new ArrayList<>();
        for (RowTest test : mapping.where()) {
            if (!test.column().startsWith("@")
                    && table.names().find(test.column()).isEmpty()) {
                throw chosen.ask(
                        "there is no column " + Words.quote(test.column()) + " for the test "
                                + Words.quote(test.toString()) + ".",
                        "If the test is for another study, put that study's name and a colon before it, or put it in the sheet's column where.");
            }
            SampleColumn column = table.column(table.names().require(test.column(), "tested by --where"));
            if (test.operator().orders()
                    && column.fraction(value -> !value.startsWith("<")) > 0
                    && !column.holdsNumbers()) {
                throw chosen.ask(
                        "the test " + Words.quote(test.toString()) + " needs numbers, but " + column.name()
                                + " holds text.",
                        "Compare text with = or !=.");
            }
            boolean ofNames = PhenotypeFinder.isPlain(column.name())
                    || (chosen.has(Role.PHENOTYPE) && chosen.get(Role.PHENOTYPE).index() == column.index());
            boolean ofChromosomes =
                    chosen.has(Role.CHROM) && chosen.get(Role.CHROM).index() == column.index();
            boolean hasPrefix = column.fraction(value -> value.startsWith("chr")) > 0;
            tests.add(new Binding.Test(
                    column.index(),
                    ofNames ? test.ofNames() : ofChromosomes ? test.ofChromosomes(hasPrefix) : test,
                    ofNames));
        }
        return List.copyOf(tests);
    }

    /** Adds what the layout tells to the columns' names, and warns of its traps. */
    void describe(Map<String, String> names, boolean allelesInIds, int studyColumn) {
        if (!mapping.where().isEmpty()) {
            names.put(
                    Description.WHERE,
                    mapping.where().stream().map(RowTest::toString).collect(Collectors.joining(" and ")));
        }
        if (!chosen.has(Role.PHENOTYPE) && mapping.phenotypeName() == null && !mapping.ignoresPhenotypes()) {
            new PhenotypeFinder(chosen, column -> column != studyColumn)
                    .candidate(/* withGenes= */ true)
                    .ifPresent(column -> {
                        names.put(Description.POSSIBLE_PHENOTYPE, column.name());
                        if (PhenotypeFinder.isPlain(column.name())
                                && !column.isEmpty()
                                && mapping.where().isEmpty()) {
                            names.put(Description.ONE_PHENOTYPE, firstValueOf(column));
                        }
                    });
        }
        Optional.ofNullable(mapping.phenotypeName()).ifPresent(name -> names.put(Role.PHENOTYPE_NAME.label(), name));
        build().filter(build -> chosen.has(Role.PHENOTYPE) || mapping.phenotypeName() != null)
                .ifPresent(build -> names.put(Description.BUILD, build));
        if (dialect.declares("allele_order") && allelesInIds && !chosen.has(Role.EFFECT_ALLELE)) {
            checkAlleleOrder();
        }
        if (mapping.where().stream()
                .noneMatch(test ->
                        ADJUSTED.matcher(ColumnNames.normalized(test.column())).find())) {
            dialect.options("adjusted").stream()
                    .flatMap(name -> choice.find(name).stream().mapToObj(table::column))
                    .findFirst()
                    .filter(column -> column.count(value -> value > SIGNIFICANT) > 0)
                    .ifPresent(this::warnOfBestVariants);
        }
    }

    private Optional<String> build() {
        if (!dialect.lists("build", "ids")) {
            return dialect.options("build").stream()
                    .findFirst()
                    .or(() -> Optional.of("GRCh38").filter(build -> hasIdsOnOtherBuild()));
        }
        return Stream.of(Role.ID, Role.SECOND_ID)
                .filter(chosen::has)
                .map(chosen::get)
                .filter(ids -> ids.fraction(BUILD_IN_ID.asMatchPredicate()) >= MOST_ROWS && !differFromPositions(ids))
                .flatMap(ids -> ids.values().stream().filter(BUILD_IN_ID.asMatchPredicate()))
                .findFirst()
                .map(id -> "GRCh" + id.substring(id.length() - 2));
    }

    /** UKB-PPP has lifted its positions to GRCh38, and left its ids on GRCh37. */
    boolean hasIdsOnOtherBuild() {
        return chosen.has(Role.ID)
                && chosen.get(Role.ID).fraction(id -> id.endsWith(":imp:v1")) >= MOST_ROWS
                && differFromPositions(chosen.get(Role.ID));
    }

    private boolean differFromPositions(SampleColumn ids) {
        PositionalId parts = new PositionalId();
        return chosen.has(Role.POS)
                && 2
                                * IntStream.range(0, ids.values().size())
                                        .filter(row -> parts.read(ByteSlice.of(
                                                        ids.values().get(row)))
                                                && !Integer.toString(parts.position)
                                                        .equals(chosen.get(Role.POS)
                                                                .values()
                                                                .get(row)))
                                        .count()
                        > ids.values().size();
    }

    /** PLINK 1.9 makes the minor allele the counted one unless it is told not to, and then no frequency is above a half. */
    private void checkAlleleOrder() {
        if (chosen.has(Role.EAF) && chosen.get(Role.EAF).count(value -> value > 0.5) > 0) {
            chosen.prove("the effects are not all for the minor allele, since "
                    + chosen.get(Role.EAF).name() + " is at times above 0.5");
        } else {
            chosen.warn(
                    "allele_order",
                    "the effects are taken as those of the last allele in each id, but "
                            + (chosen.has(Role.EAF)
                                    ? "no frequency in the first rows is above 0.5"
                                    : "no frequency of that allele confirms it")
                            + ". If PLINK made the genotypes and was not told to keep the allele order, they are the minor allele's.",
                    "Signs are then wrong wherever the reference allele is the minor one. Add a column with the counted allele, and name it with "
                            + chosen.option(Role.EFFECT_ALLELE, "NAME") + ".");
        }
    }

    private void warnOfBestVariants(SampleColumn adjusted) {
        chosen.warn(
                "best_variants",
                "it holds the best variant of every phenotype, significant or not, and their nominal p-values do not allow for that choice.",
                "As the primary study, keep the significant ones with " + chosen.where(adjusted.name() + " <= 0.05")
                        + " and give --q 1. As a follow-up study it is not valid: use the file of all pairs.");
    }
}
