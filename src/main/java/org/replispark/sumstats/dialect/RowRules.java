package org.replispark.sumstats.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.columns.Assignment;
import org.replispark.sumstats.columns.SampleColumn;
import org.replispark.sumstats.columns.SampleTable;

/** Works out which of a table's rows are no results for a variant: other models, covariates and failed tests. */
record RowRules(Dialect dialect, ColumnChoice choice, SampleTable table, Assignment chosen) {
    private static final String ADDITIVE = "ADD";
    private static final Pattern OTHER_MODEL = Pattern.compile("(?i)(DOM|REC|HOM|HET|DOMDEV|GENO_2DF)(-.*)?");
    private static final int MOST_NAMED = 8;

    /** The rules that skip a row; {@code model} is the one that the user asked for, if any. */
    List<Binding.Skipping> skipping(@Nullable String model) {
        List<Binding.Skipping> rules = new ArrayList<>();
        modelRules(model).forEach(rule -> rules.add(new Binding.Skipping(Skip.COVARIATE, rule)));
        for (Skip reason : List.of(Skip.FAILED, Skip.MISSING_KEY)) {
            declared(Words.label(reason)).ifPresent(rule -> rules.add(new Binding.Skipping(reason, rule)));
        }
        return List.copyOf(rules);
    }

    /** The rule that the dialect declares under a key, if the table has its column. */
    Optional<RowRule> declared(String key) {
        String declared = dialect.declared().get(key);
        if (declared == null) {
            return Optional.empty();
        }
        List<String> sides = Dialect.split(declared, " is ");
        boolean negated = sides.get(1).startsWith("not ");
        List<String> values = Dialect.split(sides.get(1).substring(negated ? 4 : 0), "\\|");
        return choice.find(sides.get(0)).stream()
                .mapToObj(column -> RowRule.of(column, negated, values))
                .findFirst();
    }

    /** A file keeps its column of models whatever is done to its header, so that is looked for in every dialect. */
    private List<RowRule> modelRules(@Nullable String asked) {
        List<String> names = dialect.declares("models") ? dialect.options("models") : List.of("TEST", "Model");
        for (String name : names) {
            OptionalInt found = choice.find(name);
            List<RowRule> rules = found.isPresent() ? modelRules(table.column(found.getAsInt()), asked) : List.of();
            if (!rules.isEmpty()) {
                return rules;
            }
        }
        if (asked != null) {
            throw chosen.ask(
                    "no column names each row's model, so " + Words.quote(asked) + " cannot be picked out.",
                    "Leave genetic_model out.");
        }
        return List.of();
    }

    private List<RowRule> modelRules(SampleColumn column, @Nullable String asked) {
        List<String> found = column.values().stream()
                .filter(value -> !value.isEmpty())
                .distinct()
                .toList();
        List<RowRule> others = otherThan(column, asked != null ? asked : ADDITIVE);
        boolean hasWanted =
                found.stream().anyMatch(value -> others.stream().noneMatch(rule -> rule.holds(ByteSlice.of(value))));
        if (asked != null || hasWanted || (found.isEmpty() && dialect.declares("models"))) {
            return others;
        }
        // rvtests names the variant's own row after its position, and the others after their covariates.
        if (found.stream().anyMatch(value -> value.matches("\\w+:\\d+.*"))) {
            return List.of(RowRule.of(column.index(), true, List.of("*:*")));
        }
        Optional<String> model =
                found.stream().filter(OTHER_MODEL.asMatchPredicate()).findFirst();
        if (dialect.declares("models") || (model.isPresent() && found.size() > 1)) {
            throw chosen.ask(
                    "none of the first rows is of the additive model: " + column.name() + " holds "
                            + Words.list(found.subList(0, Math.min(MOST_NAMED, found.size()))) + ".",
                    "To read another model's rows, add " + chosen.option(Role.GENETIC_MODEL, model.orElse(found.get(0)))
                            + ".");
        }
        return List.of();
    }

    /** REGENIE adds to a model's name how it was fitted, as in ADD-WGR-FIRTH, and INT to the rows of an interaction. */
    private static List<RowRule> otherThan(SampleColumn column, String model) {
        RowRule another = RowRule.of(column.index(), true, List.of(model, model + "-*"));
        return model.toUpperCase(Locale.ROOT).contains("-INT")
                ? List.of(RowRule.of(column.index(), true, List.of(model)))
                : List.of(another, RowRule.of(column.index(), false, List.of("*-int*")));
    }
}
