package org.replispark.sumstats.dialect;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.ColumnNames;
import org.replispark.io.record.Header;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.cells.Extract;
import org.replispark.sumstats.columns.AlleleFinder;
import org.replispark.sumstats.columns.Assignment;
import org.replispark.sumstats.columns.QualityFinder;
import org.replispark.sumstats.columns.SampleColumn;
import org.replispark.sumstats.columns.SampleTable;
import org.replispark.sumstats.columns.StatisticFinder;
import org.replispark.sumstats.columns.StrandFinder;
import org.replispark.sumstats.columns.VariantFinder;
import org.replispark.sumstats.variant.PositionalId;

/** Binds one study: columns by their exact names first, then by their words and values, and then how its rows are read. */
final class StudyBinder {
    /** The fraction of the first rows that must have a value for a study to count as having positions or ids. */
    private static final double MOST_ROWS = 0.9;

    /** A count below 20. As numbers, 2,500 and 12.345 would pass for such. */
    private static final Pattern HANDFUL = Pattern.compile("1?\\d(\\.0)?");

    private final Header header;

    private final Dialect dialect;
    private final Mapping mapping;
    private final boolean sharesFile;

    private final ColumnChoice choice;
    private final Assignment chosen;
    private final RowRules rules;
    private final PhenotypeBinder phenotypes;
    private final Binder.Context context;
    private final int studyColumn;

    StudyBinder(
            Header header,
            SampleTable table,
            Dialect dialect,
            Mapping mapping,
            Binder.Context context,
            int studyColumn) {
        this.context = context;
        this.studyColumn = studyColumn;
        this.header = header;

        this.dialect = dialect;
        this.mapping = mapping;
        sharesFile = context.sharesFile();

        choice = new ColumnChoice(table.names(), dialect, mapping, sharesFile);
        chosen = new Assignment(table, choice.columns(), choice.settled(), context.study());
        rules = new RowRules(dialect, choice, table, chosen);
        phenotypes = new PhenotypeBinder(dialect, mapping, choice, table, chosen);
    }

    Binding binding() {
        Statistic statistic = statistic();
        VariantFinder.findKey(chosen, context.build());
        boolean positionColumns = chosen.has(Role.CHROM) && chosen.has(Role.POS);
        if (!positionColumns && !chosen.has(Role.ID)) {
            throw chosen.ask(
                    "no column identifies the variant: an id is needed, or a chromosome and a position.",
                    "Name the columns with " + chosen.option(Role.ID, "NAME") + ", or with "
                            + chosen.option(Role.CHROM, "NAME") + " " + chosen.option(Role.POS, "NAME") + ".");
        }
        PositionalId parts = new PositionalId();
        boolean allelesInIds = mostIds(id -> parts.read(id) && parts.hasAlleles());
        boolean allelesAreTheDialects = (dialect.declares("id_alleles") || chosen.isSettled(Role.EFFECT_ALLELE))
                && Stream.of(Role.EFFECT_ALLELE, Role.OTHER_ALLELE).noneMatch(mapping.columns()::containsKey);
        if (allelesAreTheDialects) {
            AlleleFinder.preferStated(chosen);
        }
        if (!(dialect.declares("id_alleles") && allelesInIds) || chosen.has(Role.EFFECT_ALLELE)) {
            AlleleFinder.find(chosen, allelesInIds, !sharesFile);
        }
        if (choice.trait().isEmpty() && !sharesFile) {
            QualityFinder.find(chosen);
        }
        // In a QTL layout, a strand is the gene's.
        if (!sharesFile && !dialect.declares("swapped") && !dialect.declares(Role.PHENOTYPE.label())) {
            StrandFinder.find(chosen, allelesInIds);
        }
        dropCountOfStudies();
        Binding.ConstantColumn constant = phenotypes.find(context, studyColumn);
        Set<Binding.Habit> habits = habits(allelesInIds);
        List<Binding.Skipping> skipping = rules.skipping(mapping.columns().get(Role.GENETIC_MODEL));

        Map<Role, Integer> columns = new EnumMap<>(Role.class);
        Map<Integer, Extract> extracts = new HashMap<>();
        Map<String, String> names = new TreeMap<>();
        chosen.columns().forEach((role, column) -> {
            columns.put(role, column.index());
            names.put(role.label(), column.name());
            Optional.ofNullable(column.extract()).ifPresent(extract -> extracts.put(column.index(), extract));
        });
        describeSampleSize(names);
        phenotypes.describe(names, allelesInIds, studyColumn);
        List<Binding.Test> tests = phenotypes.tests();
        tests.forEach(test -> Optional.ofNullable(
                        phenotypes.table().column(test.column()).extract())
                .ifPresent(extract -> extracts.put(test.column(), extract)));
        CaseControl.Bound caseControl = mapping.caseControl()
                .bind(EffectScale.of(chosen, dialect, header.names()), header.names(), columns, names, chosen);
        warnOfMissingColumns();
        Description description = new Description(
                dialect.name(),
                names,
                statistic.describe(chosen),
                caseControl.effect(),
                positionColumns ? chosen.hasValues(Role.CHROM) && chosen.hasValues(Role.POS) : mostIds(parts::read),
                chosen.has(Role.ID),
                chosen.has(Role.EFFECT_ALLELE) || allelesInIds,
                chosen.proofs(),
                Stream.concat(header.warnings().stream(), chosen.warnings().stream())
                        .toList());
        List<String> missing = dialect.options("missing").stream()
                .map(value -> value.toLowerCase(Locale.ROOT))
                .toList();
        // The harmoniser puts the reference allele second.
        Optional<SampleColumn> reference = dialect.declares("swapped")
                        && chosen.has(Role.OTHER_ALLELE)
                        && !mapping.columns().containsKey(Role.EFFECT_ALLELE)
                ? Optional.of(chosen.get(Role.OTHER_ALLELE))
                : AlleleFinder.reference(chosen);
        reference
                .filter(column -> column.extract() != null)
                .ifPresent(column -> extracts.put(column.index(), Objects.requireNonNull(column.extract())));
        return new Binding(
                columns,
                reference.map(SampleColumn::index).orElse(-1),
                rules.declared("provisional").orElse(null),
                extracts,
                skipping,
                tests,
                constant,
                missing,
                statistic,
                mapping.sampleSize(),
                caseControl,
                mapping.autosomes(),
                habits,
                description);
    }

    private void warnOfMissingColumns() {
        for (Role role : List.of(Role.MAF, Role.STRAND)) {
            String given = mapping.columns().get(role);
            if (given != null
                    && !(chosen.has(role) && chosen.isSettled(role))
                    && !(role == Role.MAF && chosen.isSettled(Role.EAF))) {
                chosen.warn(
                        "no_such_column",
                        role.label() + " is " + Words.quote(given) + ", which is no column, and is ignored.",
                        "Give a column's name, or leave it out.");
            }
        }
    }

    private void describeSampleSize(Map<String, String> names) {
        String given = mapping.columns().get(Role.N);
        if (Measure.N.admits(mapping.sampleSize())) {
            names.put(Role.N.label(), Words.decimal(mapping.sampleSize()));
        } else if (given != null && !chosen.has(Role.N)) {
            chosen.warn(
                    "no_sample_size",
                    "n is " + Words.quote(given) + ", which is neither a column nor a sample size, so N is missing.",
                    "Give a column's name, or a number.");
        }
    }

    /** In the output of a meta-analysis, N may count studies and not people. */
    private void dropCountOfStudies() {
        if (chosen.has(Role.N) && !mapping.columns().containsKey(Role.N)) {
            SampleColumn sizes = chosen.get(Role.N);
            if (dialect.lists("counts_studies", sizes.name()) || sizes.fraction(HANDFUL.asMatchPredicate()) == 1) {
                chosen.remove(Role.N);
            }
        }
    }

    private Statistic statistic() {
        correctSignOfLogP();
        boolean mayBeEither = mayBeEither();
        Set<Role> fixed = EnumSet.noneOf(Role.class);
        fixed.addAll(mapping.columns().keySet());
        Role.EFFECTS.stream()
                .filter(role -> choice.settled().contains(role) && !dialect.declares("filled_by") && !mayBeEither)
                .forEach(fixed::add);
        boolean search = !sharesFile && choice.trait().isEmpty() && !dialect.declares("other_statistics");
        StatisticFinder.Traits found =
                StatisticFinder.find(chosen, new StatisticFinder.Leeway(fixed, search, mayBeEither));

        boolean corrected = dialect.declares("abs_z")
                && !mapping.columns().containsKey(Role.SE)
                && !mapping.columns().containsKey(Role.Z);
        Statistic.Test test = dialect.lists("abs_z", "z")
                ? Statistic.Test.IS_IN_Z
                : !chosen.hasAny(Role.TESTS)
                        ? Statistic.Test.CHECKS
                        : corrected
                                ? (dialect.declares("untested") && hasOwnTest()
                                        ? Statistic.Test.IS_REQUIRED
                                        : Statistic.Test.DECIDES)
                                : found.testIsFiner() ? Statistic.Test.IS_FINER : Statistic.Test.CHECKS;
        Set<Role> unflipped = unflipped();
        return new Statistic(
                mapping.df(),
                test,
                found.seOnRatioScale(),
                dialect.declares("swapped") ? rules.declared("swapped").orElse(null) : null,
                unflipped);
    }

    private boolean mayBeEither() {
        return chosen.has(Role.BETA)
                && dialect.lists("beta_or_odds_ratio", chosen.get(Role.BETA).name());
    }

    /** Whether the test's columns are the tool's, and were not emptied by whoever passed the file on. */
    private boolean hasOwnTest() {
        return Role.TESTS.stream().anyMatch(role -> chosen.isSettled(role) && chosen.hasValues(role));
    }

    /** The signed roles whose columns a harmoniser left as they were when it swapped the alleles. */
    private Set<Role> unflipped() {
        if (!dialect.declares("swapped")
                || !chosen.has(Role.EFFECT_ALLELE)
                || !dialect.lists(
                        Role.EFFECT_ALLELE.label(),
                        chosen.get(Role.EFFECT_ALLELE).name())) {
            return Set.of();
        }
        // The harmoniser inverts confidence intervals as if every effect were a ratio.
        if (chosen.hasValues(Role.BETA)) {
            List.of(Role.CI_LOWER, Role.CI_UPPER).forEach(chosen::remove);
        }
        boolean effectSuffices = Role.EFFECTS.stream().anyMatch(chosen::hasValues)
                && Role.SCALES.stream().anyMatch(chosen::hasValues);
        if (effectSuffices && !mapping.columns().containsKey(Role.Z)) {
            chosen.remove(Role.Z);
        }
        Set<Role> unflipped = EnumSet.noneOf(Role.class);
        for (Role role : Role.SIGNED.stream().filter(chosen::has).toList()) {
            String name = chosen.get(role).name();
            if (dialect.lists("maybe_flipped", name)) {
                chosen.warn(
                        "harmonised_z",
                        name
                                + " is taken as it stands, though only some versions of the harmoniser flip it with the alleles.",
                        "If about half of the strong effects have the wrong sign, use the submitter's original file.");
            } else if (!dialect.lists("flipped", name)) {
                unflipped.add(role);
            }
        }
        if (unflipped.stream().anyMatch(chosen::hasValues)
                && rules.declared("swapped").isEmpty()) {
            throw chosen.ask(
                    "the harmoniser does not flip "
                            + chosen.get(unflipped.iterator().next()).name()
                            + " with the alleles, and there is no hm_code to say which rows it swapped.",
                    "Use the file with that column, or the submitter's original.");
        }
        return unflipped;
    }

    /** Columns called log10(P) hold the logarithm in some files, and its negative in others. */
    private void correctSignOfLogP() {
        if (chosen.has(Role.NEG_LOG10_P)) {
            SampleColumn column = chosen.get(Role.NEG_LOG10_P);
            if (ColumnNames.normalized(column.name()).startsWith("log")
                    && column.count(value -> value > 0) == 0
                    && column.count(value -> value < 0) > 0) {
                chosen.remove(Role.NEG_LOG10_P);
                chosen.put(Role.LOG10_P, column);
            }
        }
    }

    private boolean mostIds(Predicate<ByteSlice> test) {
        return Stream.of(Role.ID, Role.SECOND_ID)
                .filter(chosen::has)
                .anyMatch(role -> chosen.get(role).fraction(id -> test.test(ByteSlice.of(id))) >= MOST_ROWS);
    }

    private Set<Binding.Habit> habits(boolean allelesInIds) {
        Set<Binding.Habit> habits = EnumSet.noneOf(Binding.Habit.class);
        if (allelesInIds) {
            habits.add(Binding.Habit.ALLELES_IN_IDS);
        }
        if (dialect.declares("id_alleles")) {
            habits.add(Binding.Habit.REFERENCE_IN_IDS);
        }
        if (QualityFinder.provesPercent(chosen)) {
            habits.add(Binding.Habit.FREQUENCY_IN_PERCENT);
        }
        if (dialect.declares("chromosome_25")) {
            habits.add(Binding.Habit.CHROMOSOME_25_IS_X);
        }
        if (phenotypes.hasIdsOnOtherBuild()) {
            habits.add(Binding.Habit.IDS_ON_OTHER_BUILD);
            chosen.prove("the positions in " + chosen.get(Role.ID).name() + " are on another build than "
                    + chosen.get(Role.POS).name() + ", and are not used");
        }
        if (dialect.givesT()) {
            habits.add(Binding.Habit.STATISTIC_IS_T);
        }
        if (dialect.declares("same_alleles")) {
            habits.add(Binding.Habit.SAME_ALLELES_ARE_UNKNOWN);
        }
        if (onlyValuesTellTheEffect()) {
            habits.add(Binding.Habit.EFFECT_BY_VALUES);
        }
        return habits;
    }

    private boolean onlyValuesTellTheEffect() {
        boolean isVague = chosen.has(Role.BETA)
                && !choice.settled().contains(Role.BETA)
                && !ColumnNames.normalized(chosen.get(Role.BETA).name()).contains("beta");
        return isVague
                || (mayBeEither() && !mapping.columns().containsKey(Role.BETA))
                || Role.SIGNED.stream()
                        .filter(chosen::has)
                        .anyMatch(role -> choice.columns().getOrDefault(role, -1)
                                != chosen.get(role).index());
    }
}
