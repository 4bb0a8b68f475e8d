package org.replispark.sumstats.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.ColumnNames;
import org.replispark.io.record.Header;
import org.replispark.io.record.Missing;
import org.replispark.io.record.NumberParser;
import org.replispark.sumstats.PositionalId;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.Skip;

/** Works out how to read a study from a table's header, or says what the user must add. */
public final class Binder {
    /** The share of the first rows that must have a value for a study to count as having positions or ids. */
    private static final double MOST_ROWS = 0.9;

    private static final Set<String> NUMBERED_ALLELES = Set.of("a1", "allele1");
    private static final String HOW = "Name the columns with --column ROLE=NAME or in the study sheet, for example ";

    private final Header header;
    private final Dialect dialect;
    private final ColumnChoice choice;
    private final Map<Role, Integer> columns;

    private Binder(Header header, Mapping mapping, boolean sharesFile) {
        this.header = header;
        this.dialect = dialectOf(header, mapping);
        this.choice = new ColumnChoice(header.names(), dialect, mapping, sharesFile);
        this.columns = choice.columns();
    }

    /**
     * Binds one study to a table's columns.
     *
     * @param sharesFile whether other studies stand in the same table
     */
    public static Binding bind(Header header, Mapping mapping, boolean sharesFile) {
        return new Binder(header, mapping, sharesFile).binding(mapping.df());
    }

    /** The traits or studies that the table's dialect says it holds side by side; empty for most dialects. */
    public static List<String> traits(Header header, Mapping mapping) {
        return dialectOf(header, mapping).traits(header.names());
    }

    /** Recognises column names that a header is likely to have, given what the user has named. */
    public static Predicate<String> likelyNames(List<String> named) {
        List<String> plain = named.stream().map(ColumnNames::plain).toList();
        return name -> Dialect.isKnownName(name) || plain.contains(ColumnNames.plain(name));
    }

    private static Dialect dialectOf(Header header, Mapping mapping) {
        String asked = mapping.dialect();
        return asked != null ? Dialect.named(asked) : Dialect.detect(header.names());
    }

    private Binding binding(double df) {
        requireStatistic();
        boolean positionColumns = has(Role.CHROM) && has(Role.POS);
        if (!positionColumns && !has(Role.ID)) {
            throw header.names()
                    .problem(
                            "no column identifies the variant: an id is needed, or a chromosome and a position.",
                            HOW + "--column id=NAME, or --column chrom=NAME --column pos=NAME.");
        }
        if (has(Role.OTHER_ALLELE) && !has(Role.EFFECT_ALLELE)) {
            throw header.names()
                    .problem(
                            "there is a column for the other allele, " + nameOf(Role.OTHER_ALLELE)
                                    + ", but none for the effect allele.",
                            HOW + "--column effect_allele=NAME.");
        }
        PositionalId parts = new PositionalId();
        boolean positionalIds = Math.max(share(Role.ID, parts::read), share(Role.SECOND_ID, parts::read)) >= MOST_ROWS;
        correctSignOfLogP();
        Map<String, String> names = new TreeMap<>();
        columns.keySet().forEach(role -> names.put(role.label(), nameOf(role)));
        Description description = new Description(
                dialect.name(),
                names,
                statistic(df),
                positionColumns ? !isEmpty(Role.CHROM) && !isEmpty(Role.POS) : positionalIds,
                has(Role.ID),
                has(Role.EFFECT_ALLELE) || positionalIds,
                Stream.concat(header.warnings().stream(), alleleWarning(positionalIds).stream())
                        .toList());
        return new Binding(columns, rules(), lowerCase(dialect.options("missing")), df, positionalIds, description);
    }

    /** Columns called log10(P) hold the logarithm in some files, and its negative in others. */
    private void correctSignOfLogP() {
        NumberParser numbers = new NumberParser();
        if (has(Role.NEG_LOG10_P)
                && ColumnNames.plain(nameOf(Role.NEG_LOG10_P)).startsWith("log")
                && share(Role.NEG_LOG10_P, field -> field.at(0) == '-' || numbers.parse(field) == 0) == 1
                && share(Role.NEG_LOG10_P, field -> field.at(0) == '-') > 0) {
            columns.put(Role.LOG10_P, columns.remove(Role.NEG_LOG10_P));
        }
    }

    private void requireStatistic() {
        boolean hasEffect = has(Role.BETA) || has(Role.ODDS_RATIO);
        if (!has(Role.Z) && !(hasEffect && Role.SCALES.stream().anyMatch(this::has))) {
            throw header.names()
                    .problem(
                            "no Z-score can be made of the columns that were recognised. That needs z; or beta or"
                                    + " odds_ratio, together with se, p or neg_log10_p.",
                            HOW + (hasEffect ? "--column se=NAME." : "--column beta=NAME --column se=NAME."));
        }
    }

    private String statistic(double df) {
        String asT = Double.isNaN(df) ? "" : ", as a t with " + Words.plain(df) + " degrees of freedom";
        if (has(Role.Z) && !isEmpty(Role.Z)) {
            return nameOf(Role.Z) + asT;
        }
        boolean hasBeta = has(Role.BETA) && !(isEmpty(Role.BETA) && has(Role.ODDS_RATIO));
        String effect = hasBeta ? nameOf(Role.BETA) : has(Role.ODDS_RATIO) ? "ln(" + nameOf(Role.ODDS_RATIO) + ")" : "";
        List<Role> scales = Role.SCALES.stream().filter(this::has).toList();
        if (effect.isEmpty() || scales.isEmpty()) {
            return nameOf(Role.Z) + asT;
        }
        Role scale = scales.stream().filter(role -> !isEmpty(role)).findFirst().orElse(scales.get(0));
        return scale == Role.SE
                ? effect + " / " + nameOf(scale) + asT
                : "the sign of " + effect + " with " + nameOf(scale);
    }

    private Optional<Warning> alleleWarning(boolean positionalIds) {
        String confirm = "Confirm or correct that with --column effect_allele=NAME.";
        if (choice.allelesFromCommonNames()) {
            String name = nameOf(Role.EFFECT_ALLELE);
            String problem = name + " is taken as the effect allele, but the header does not prove it.";
            if (NUMBERED_ALLELES.contains(ColumnNames.plain(name))) {
                return assumed(
                        problem, "MungeSumstats means A2 (use --dialect mungesumstats), and SAIGE Allele2. " + confirm);
            }
            if (ColumnNames.plain(name).startsWith("alt")) {
                return assumed(problem, confirm);
            }
        }
        if (positionalIds && !has(Role.EFFECT_ALLELE) && !dialect.declared().containsKey("id_alleles")) {
            return assumed(
                    "there is no allele column, so the last allele in each id is taken as the effect allele.",
                    "If a column holds it, name that with --column effect_allele=NAME.");
        }
        return Optional.empty();
    }

    private static Optional<Warning> assumed(String problem, String advice) {
        return Optional.of(new Warning("assumed_effect_allele", problem, advice));
    }

    private List<Binding.Rule> rules() {
        List<Binding.Rule> rules = new ArrayList<>();
        for (Skip reason : List.of(Skip.COVARIATE, Skip.FAILED)) {
            String declared = dialect.declared().get(Words.label(reason));
            if (declared != null) {
                List<String> sides = Dialect.split(declared, " is ");
                boolean negated = sides.get(1).startsWith("not ");
                List<String> values = lowerCase(Dialect.split(sides.get(1).substring(negated ? 4 : 0), "\\|"));
                choice.find(sides.get(0))
                        .ifPresent(column -> rules.add(new Binding.Rule(reason, column, !negated, values)));
            }
        }
        return List.copyOf(rules);
    }

    /** Whether a column has no value in any of the first rows. */
    private boolean isEmpty(Role role) {
        return !header.sample().isEmpty() && share(role, field -> true) == 0;
    }

    /** The share of the first rows whose value for a role passes a test, among those that have one; else 0. */
    private double share(Role role, Predicate<ByteSlice> test) {
        int column = columns.getOrDefault(role, -1);
        List<String> missing = lowerCase(dialect.options("missing"));
        int present = 0;
        int passed = 0;
        for (List<String> row : header.sample()) {
            ByteSlice field = ByteSlice.of(column >= 0 && column < row.size() ? row.get(column) : "");
            if (!Missing.is(field) && missing.stream().noneMatch(field::is)) {
                present++;
                passed += test.test(field) ? 1 : 0;
            }
        }
        return present == 0 ? 0 : (double) passed / present;
    }

    private boolean has(Role role) {
        return columns.containsKey(role);
    }

    private String nameOf(Role role) {
        return header.names().all().get(columns.getOrDefault(role, -1));
    }

    private static List<String> lowerCase(List<String> values) {
        return values.stream().map(value -> value.toLowerCase(Locale.ROOT)).toList();
    }
}
