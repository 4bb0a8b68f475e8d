package org.replispark.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.replispark.Words;
import org.replispark.analysis.match.MatchCounts.Event;
import org.replispark.analysis.qc.StudyAccount;
import org.replispark.cli.runtime.Terminal;
import org.replispark.pool.PoolCounts;
import org.replispark.pool.PoolCounts.Fate;
import org.replispark.pool.Pooled;
import org.replispark.pool.Terms;
import org.replispark.pool.Weighting;
import org.replispark.sumstats.Skip;

/** What {@code pool} prints when it is done: what became of the variants, and of every row of every study. */
record PoolSummary(Pooled pooled, Terminal terminal) {
    void print(String location) {
        Terms terms = pooled.terms();
        PoolCounts counts = pooled.counts();
        terminal.paragraph("Pooled " + Words.count(counts.variants(Fate.WRITTEN), "variant", "variants") + " of "
                + Words.list(terms.added())
                + (terms.subtracted().isEmpty() ? "" : " minus " + Words.list(terms.subtracted()))
                + (terms.weights() == Weighting.SE ? ", by inverse variance." : ", by sample size."));
        studies()
                .filter(study -> terms.lambda(study) != 1)
                .forEach(study -> terminal.paragraph("Genomic control by " + Words.decimal(terms.lambda(study))
                        + " was undone in " + terms.names().get(study) + "."));
        studies().filter(terms::isSubtracted).forEach(this::printLacking);
        if (!terms.subtracted().isEmpty()) {
            terminal.paragraph(Words.count(counts.variants(Fate.NO_WEIGHT_LEFT), "variant was", "variants were")
                    + " skipped for having under 1% of the weight left, as when no other cohort had them.");
        }
        if (counts.variants(Fate.NOT_ADDED) > 0) {
            terminal.paragraph(Words.count(counts.variants(Fate.NOT_ADDED), "variant was", "variants were")
                    + " skipped for having no row to use in "
                    + (terms.subtracted().isEmpty() ? "any study." : "a study that is added."));
        }
        terminal.line("");
        printRows();
        terminal.line("");
        terminal.line("The result is in " + location
                + pooled.reference()
                        .map(study -> ", with positions on " + pooled.build().orElse("the build of " + study))
                        .orElse("")
                + ".");
    }

    private void printLacking(int study) {
        long lacked = pooled.counts().variants(Fate.WRITTEN) - pooled.counts().used(study);
        StudyAccount account = accountOf(study);
        long lost = account.counts().rows()
                - account.counts().skipped(Skip.COVARIATE)
                - pooled.counts().used(study)
                - pooled.counts().inSkipped(study);
        terminal.paragraph(
                account.name() + " lacked " + Words.count(lacked) + " of them"
                        + (lacked == 0 ? "." : ", and nothing of it was taken out of those.")
                        + (lacked == 0 || lost == 0
                                ? ""
                                : " " + Words.count(lost, "row", "rows")
                                        + " of it could not be used; where the meta-analysis had such a row, the cohort is still in the result."));
    }

    /** A line for each study, whose counts add up to its rows. A reason that no study has is left out. */
    private void printRows() {
        Terms terms = pooled.terms();
        Map<String, IntToLongFunction> columns = new LinkedHashMap<>();
        columns.put("rows", study -> accountOf(study).counts().rows());
        columns.put("used", pooled.counts()::used);
        reasons().forEach((reason, rows) -> {
            if (studies().anyMatch(study -> rows.applyAsLong(study) != 0)) {
                columns.put(reason, rows);
            }
        });
        List<String> header = new ArrayList<>(List.of("study", "sign", "matched by", "weight"));
        header.addAll(columns.keySet());
        List<List<String>> lines = new ArrayList<>(List.of(header));
        studies().forEach(study -> {
            List<String> line = new ArrayList<>(List.of(
                    terms.names().get(study),
                    terms.isSubtracted(study) ? "-" : "+",
                    String.valueOf(accountOf(study).way()),
                    Words.percent(pooled.counts().share(study))));
            columns.values().forEach(rows -> line.add(Words.count(rows.applyAsLong(study))));
            lines.add(line);
        });
        terminal.table(lines, 3);
        if (studies()
                .anyMatch(study -> pooled.counts().used(study) < pooled.counts().variants(Fate.WRITTEN))) {
            terminal.paragraph(
                    "  A study's weight is its mean share over the variants that it has, so the weights can add up to more than 100%.");
        }
        long nameless = pooled.accounts().rowsWithoutStudy().counts().rows();
        if (nameless > 0) {
            terminal.line("  and " + Words.count(nameless, "row", "rows") + " of no study");
        }
    }

    private Map<String, IntToLongFunction> reasons() {
        Map<String, IntToLongFunction> reasons = new LinkedHashMap<>();
        for (Skip skip : Skip.values()) {
            reasons.put(Words.label(skip), study -> accountOf(study).counts().skipped(skip));
        }
        reasons.put("palindromic", study -> accountOf(study).matches().of(Event.PALINDROMIC));
        reasons.put("repeated", study -> {
            StudyAccount account = accountOf(study);
            return account.counts().usable()
                    - account.matches().of(Event.MATCHED)
                    - account.matches().of(Event.PALINDROMIC);
        });
        reasons.put(pooled.terms().weights() == Weighting.SE ? "no_effect" : "no_n", pooled.counts()::withoutWeight);
        reasons.put("variant_skipped", pooled.counts()::inSkipped);
        return reasons;
    }

    private IntStream studies() {
        return IntStream.range(0, pooled.terms().names().size());
    }

    private StudyAccount accountOf(int study) {
        return pooled.accounts().studies().get(study);
    }
}
