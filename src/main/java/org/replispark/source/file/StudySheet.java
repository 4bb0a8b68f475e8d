package org.replispark.source.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.ColumnNames;
import org.replispark.io.record.Missing;
import org.replispark.io.text.SmallText;
import org.replispark.storage.FormatVersion;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.CaseControl;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.variant.Builds;

/** A study sheet: a small table with a study's name and path in each row, and optionally how to read it. */
final class StudySheet {
    private static final List<String> COLUMNS = Stream.concat(
                    Stream.of("study", "path", "df", "dialect", "build", "scale", "cases", "controls", "ld", "where"),
                    Role.MAPPABLE.stream().map(Role::label))
            .toList();

    private static final int MOST_PROBLEMS = 10;

    private final ColumnNames header;
    private final UnaryOperator<String> located;
    private final List<Warning> encodingWarnings;
    private final List<SmallText.Line> rows;
    private final Map<String, OptionalInt> indexes = new HashMap<>();

    private StudySheet(Storage storage, InputFile file, List<SmallText.Line> table, List<Warning> encodingWarnings) {
        this.encodingWarnings = encodingWarnings;
        this.header = new ColumnNames(file.display(), table.get(0).cells());
        this.located = path -> storage.locationIn(file, path);
        this.rows = table.subList(1, table.size());
    }

    static StudySheet read(Storage storage, InputFile file) throws IOException {
        SmallText text = SmallText.read(file.source(storage), StudySheet::isKnown);
        FormatVersion.SHEET.requireReadable(file.display(), text.lines());
        List<SmallText.Line> table = text.table(StudySheet::isKnown);
        if (table.size() < 2) {
            throw new InputException(file.display() + ": the sheet lists no study. It needs a header with the columns"
                    + " study and path, and a row for each study.");
        }
        return new StudySheet(storage, file, table, text.warnings());
    }

    /** The studies, with {@code general} filling what their rows leave open. All faults are reported together. */
    List<StudySpec> studies(Mapping general) {
        if (header.find("study").isEmpty() || header.find("path").isEmpty()) {
            throw header.problem(
                    "a study sheet needs the columns study and path.",
                    "Rename or add them. To analyse a file of summary statistics, name it without --studies.");
        }
        List<StudySpec> studies = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        Map<String, Integer> firstLines = new HashMap<>();
        Map<String, StudySpec> firstRows = new HashMap<>();
        Map<List<String>, Integer> fileLines = new HashMap<>();
        Map<List<String>, String> shared = new HashMap<>();
        for (SmallText.Line row : rows) {
            String origin = header.file() + ", line " + row.number() + ": ";
            try {
                StudySpec study = parse(row, general, origin);
                Integer earlier = firstLines.putIfAbsent(study.name(), row.number());
                StudySpec first = firstRows.putIfAbsent(study.name(), study);
                if (first != null && !(first.namesPhenotype() && study.namesPhenotype())) {
                    throw new InputException(
                            "the study " + Words.quote(study.name()) + " is already on line " + earlier
                                    + ". Rename one; for a study in several files, give a folder or a glob, or give each row a phenotype_name.");
                }
                Integer same = fileLines.putIfAbsent(
                        List.of(
                                study.name(),
                                study.location(),
                                study.sharedMapping().fingerprint()),
                        row.number());
                if (same != null) {
                    throw new InputException("the study " + Words.quote(study.name())
                            + " already has this path on line " + same + ". Correct the path, or delete the row.");
                }
                requireOne(shared, study, "build", study.build());
                requireOne(shared, study, "ld", study.ld());
                studies.add(study);
            } catch (InputException e) {
                problems.add(origin + e.getMessage());
            }
        }
        if (!problems.isEmpty()) {
            throw new InputException(String.join("\n", problems.subList(0, Math.min(MOST_PROBLEMS, problems.size()))));
        }
        return studies;
    }

    /** What holds for a whole study may be given in any of its rows, but not in two ways. */
    private static void requireOne(
            Map<List<String>, String> given, StudySpec study, String column, @Nullable String value) {
        String earlier = value == null ? null : given.putIfAbsent(List.of(study.name(), column), value);
        if (earlier != null && !earlier.equals(value)) {
            throw new InputException("the study " + Words.quote(study.name()) + " has the " + column + " "
                    + Words.quote(earlier) + " on an earlier line. A study can have only one.");
        }
    }

    /** A misspelt role would otherwise be ignored in silence. */
    List<Warning> warnings() {
        Set<String> unnamed = Set.of("", "X", "index", "Unnamed: 0");
        List<String> ignored = header.all().stream()
                .filter(name -> !isKnown(name) && !unnamed.contains(name))
                .toList();
        List<Warning> warnings = new ArrayList<>(encodingWarnings);
        if (!ignored.isEmpty()) {
            warnings.add(new Warning(
                    "unknown_sheet_column",
                    header.file() + ": these columns are ignored: " + Words.list(ignored) + ".",
                    "A sheet's columns can be: " + Words.list(COLUMNS) + "."));
        }
        return warnings;
    }

    private StudySpec parse(SmallText.Line row, Mapping general, String origin) {
        List<String> cells = row.cells();
        if (cells.stream().skip(header.all().size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new InputException(cells.size() + " fields where the header has "
                    + header.all().size() + ". Put quotes around a value that holds the separator.");
        }
        String name = cell(row, "study");
        String path = cell(row, "path");
        if (name.isEmpty() || path.isEmpty()) {
            throw new InputException(
                    "the " + (name.isEmpty() ? "study" : "path") + " is empty. Fill it in, or delete the row.");
        }
        Mapping mapping = Mapping.NONE;
        for (Role role : Role.MAPPABLE) {
            String column = optional(row, role.label());
            mapping = column == null ? mapping : mapping.with(role, column);
        }
        String dialect = optional(row, "dialect");
        mapping = dialect == null ? mapping : mapping.withDialect(dialect);
        String where = optional(row, "where");
        mapping = where == null ? mapping : mapping.withWhere(where);
        String df = optional(row, "df");
        mapping = df == null ? mapping : mapping.withDf(parseDf(df));
        mapping = mapping.with(
                new CaseControl(optional(row, "scale"), optional(row, "cases"), optional(row, "controls")));
        String build = optional(row, "build");
        String ld = optional(row, "ld");
        return new StudySpec(
                name,
                located.apply(path),
                mapping.over(general),
                build == null ? null : Builds.named(build),
                ld == null ? null : located.apply(ld),
                origin);
    }

    private static double parseDf(String text) {
        // 1,234 and 1.234 are a thousand to some and little more than one to others.
        if (text.matches("[1-9]\\d{0,2}[.,]\\d{3}") || !text.matches("[-+]?\\d+([.,]\\d+)?([eE][-+]?\\d+)?")) {
            throw new InputException(
                    "df is " + Words.quote(text) + ". Give a plain number without thousands separators.");
        }
        return Double.parseDouble(text.replace(',', '.'));
    }

    private String cell(SmallText.Line row, String column) {
        OptionalInt index = indexes.computeIfAbsent(column, header::find);
        return index.isPresent() && index.getAsInt() < row.cells().size()
                ? row.cells().get(index.getAsInt())
                : "";
    }

    private @Nullable String optional(SmallText.Line row, String column) {
        String text = cell(row, column);
        return Missing.is(ByteSlice.of(text)) || text.equals("-") ? null : text;
    }

    static boolean isKnown(String name) {
        return COLUMNS.stream()
                .anyMatch(column -> ColumnNames.normalized(column).equals(ColumnNames.normalized(name)));
    }
}
