package org.replispark.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.cli.runtime.Terminal;
import org.replispark.source.Inspection;
import org.replispark.source.file.StudyList;
import org.replispark.source.file.StudySpec;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.qc.ShapeChecks;
import org.replispark.sumstats.read.PhenotypeFilter;
import org.replispark.sumstats.read.RowFilter;

/** What {@code inspect} prints for several studies: a line each. One that cannot be read does not hide the others. */
record InspectionTable(StudyList list, Storage storage, RowFilter filter, PhenotypeFilter wanted, Terminal terminal) {
    private static final List<String> TITLES =
            List.of("study", "dialect", "effect allele", "Z-score", "rows", "usable", "inflation", "warnings");
    private static final int TEXT_COLUMNS = 4;

    static final String INFLATED_BY_CHOICE = "High inflation is normal in a file of hits, or of some regions only.";

    void print() throws IOException {
        List<List<String>> lines = new ArrayList<>(List.of(TITLES));
        List<Warning> warnings = new ArrayList<>();
        List<String> errors = new ArrayList<>();
        Map<String, String> phenotypes = new LinkedHashMap<>();
        boolean hasFootnote = false;
        for (String name : list.names()) {
            StudySpec study = list.rowsOf(name).get(0);
            try {
                Inspection inspection = Inspection.open(list, name, storage);
                inspection.read(filter, wanted, row -> {});
                if (inspection.description().hasPhenotypes()) {
                    phenotypes.put(
                            name,
                            inspection.phenotypeCount()
                                    + (inspection.counts().usable() == 0
                                            ? ""
                                            : ", such as "
                                                    + inspection.phenotypes().examples()));
                }
                List<Warning> own = inspection.checks(study.name(), filter);
                warnings.addAll(own);
                lines.add(line(study.name(), inspection, own.size()));
                hasFootnote |= ShapeChecks.isInflatedByChoice(inspection.profile());
            } catch (InputException e) {
                errors.add((list.rowsOf(name).stream().anyMatch(row -> row.isLocated(e)) ? e : study.located(e))
                        .getMessage());
                lines.add(Stream.concat(
                                Stream.of(study.name(), "(not read)"),
                                Collections.nCopies(TITLES.size() - 2, "").stream())
                        .toList());
            }
        }
        terminal.table(lines, TEXT_COLUMNS);
        if (hasFootnote) {
            terminal.line("* " + INFLATED_BY_CHOICE);
        }
        phenotypes.forEach((name, found) -> terminal.line("Phenotypes of " + Words.printable(name) + ": " + found));
        terminal.out().flush();
        terminal.warn(warnings);
        if (!errors.isEmpty()) {
            throw new InputException(String.join("\n", errors));
        }
    }

    private static List<String> line(String study, Inspection inspection, int warnings) {
        Description description = inspection.description();
        return List.of(
                study,
                description.dialect(),
                description
                        .columns()
                        .getOrDefault(Role.EFFECT_ALLELE.label(), description.hasAlleles() ? "(in the id)" : "(none)"),
                description.statistic(),
                Words.count(inspection.counts().rows()),
                Words.count(inspection.counts().usable()),
                Words.fixed(inspection.profile().inflation(), 3)
                        + (ShapeChecks.isInflatedByChoice(inspection.profile()) ? "*" : ""),
                Words.count(warnings));
    }
}
