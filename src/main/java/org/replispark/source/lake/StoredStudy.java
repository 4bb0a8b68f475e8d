package org.replispark.source.lake;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.source.scan.Study;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.dialect.EffectScale;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.qc.StudyChecks;
import org.replispark.sumstats.read.TableReader;
import org.replispark.sumstats.variant.Numbering;

/**
 * A study's entry in the lake's manifest. These records <em>are</em> the stored format: each component is a key of the JSON,
 * and none is a type that other code might change. Add keys if you must, but never rename one.
 *
 * @param schemaVersion the {@link LakeSchema#VERSION} of its files
 * @param readerVersion the {@link TableReader#VERSION} that read it
 * @param ld the location of its reference panel, which has no bearing on the stored rows
 * @param studyColumn the column that named it, if it came from a long table
 * @param inputs the files it was read from, by which an unchanged study is known
 * @param skipped the rows that were not stored, by reason
 */
record StoredStudy(
        String name,
        int schemaVersion,
        int readerVersion,
        @Nullable String build,
        @Nullable String ld,
        String mapping,
        @Nullable String studyColumn,
        List<Input> inputs,
        Reading description,
        List<StoredFile> files,
        long usable,
        Map<String, Long> skipped,
        Map<String, Long> noted,
        List<RejectedRow> rejected,
        @Nullable Map<String, RejectedRow> firstNoted,
        List<Doubt> warnings) {

    record Input(String path, long bytes, long modified) {
        Input {
            requireKeys(path);
        }

        static List<Input> of(Study study) {
            return study.inputs().stream()
                    .map(file -> new Input(file.address(), file.bytes(), file.modified()))
                    .toList();
        }
    }

    record Reading(
            String dialect,
            Map<String, String> columns,
            String statistic,
            @Nullable String effect,
            boolean hasPositions,
            boolean hasIds,
            boolean hasAlleles,
            List<Doubt> warnings) {
        Reading {
            requireKeys(dialect, columns, statistic, warnings);
        }

        static Reading of(Description from) {
            return new Reading(
                    from.dialect(),
                    from.columns(),
                    from.statistic(),
                    from.effect() == null ? null : Words.label(from.effect()),
                    from.hasPositions(),
                    from.hasIds(),
                    from.hasAlleles(),
                    Doubt.of(from.warnings()));
        }

        Description toDescription() {
            return new Description(
                    dialect,
                    columns,
                    statistic,
                    EffectScale.named(effect),
                    hasPositions,
                    hasIds,
                    hasAlleles,
                    List.of(),
                    warnings.stream().map(Doubt::toWarning).toList());
        }
    }

    record RejectedRow(String file, long splitStart, long line, String reason, String text) {
        RejectedRow {
            requireKeys(file, reason, text);
        }

        static RejectedRow of(RowCounts.Rejected row) {
            return new RejectedRow(row.file(), row.splitStart(), row.line(), row.reason(), row.text());
        }

        RowCounts.Rejected toRejected() {
            return new RowCounts.Rejected(file, splitStart, line, reason, text);
        }
    }

    record Doubt(String code, String problem, String advice) {
        Doubt {
            requireKeys(code, problem, advice);
        }

        static List<Doubt> of(List<Warning> warnings) {
            return warnings.stream()
                    .map(warning -> new Doubt(warning.code(), warning.problem(), warning.advice()))
                    .toList();
        }

        Warning toWarning() {
            return new Warning(code, problem, advice);
        }
    }

    StoredStudy {
        requireKeys(name, mapping, inputs, description, files, skipped, noted, rejected, warnings);
        // The first release stated neither.
        schemaVersion = Math.max(1, schemaVersion);
        readerVersion = Math.max(1, readerVersion);
    }

    static StoredStudy of(
            Study study,
            @Nullable String studyColumn,
            List<StoredFile> files,
            RowCounts counts,
            List<Warning> warnings) {
        List<RejectedRow> rejected =
                counts.rejected().stream().map(RejectedRow::of).toList();
        Map<String, RejectedRow> firstNoted = new TreeMap<>();
        for (RowCounts.Note note : RowCounts.Note.values()) {
            counts.first(note).ifPresent(row -> firstNoted.put(Words.label(note), RejectedRow.of(row)));
        }
        // Stored rows are counted again by each run, so only those without any key are noted as lacking a position.
        return new StoredStudy(
                study.name(),
                LakeSchema.VERSION,
                TableReader.VERSION,
                study.build(),
                study.ld(),
                study.mapping(),
                studyColumn,
                Input.of(study),
                Reading.of(study.description()),
                files,
                counts.usable(),
                byLabel(Skip.values(), counts::skipped),
                byLabel(
                        RowCounts.Note.values(),
                        note -> note == RowCounts.Note.NO_POSITION
                                ? counts.skipped(Skip.MISSING_KEY)
                                : counts.noted(note)),
                rejected,
                firstNoted,
                Doubt.of(warnings));
    }

    /** Whether storing a study now would give these rows again. */
    boolean isMadeFrom(Study study, @Nullable String namingColumn) {
        return Objects.equals(studyColumn, namingColumn)
                && schemaVersion == LakeSchema.VERSION
                && readerVersion == TableReader.VERSION
                && inputs.equals(Input.of(study))
                && mapping.equals(study.mapping())
                && description.equals(Reading.of(study.description()))
                && Objects.equals(build, study.build());
    }

    /** The same rows with another reference panel. */
    StoredStudy withLd(@Nullable String panel) {
        return new StoredStudy(
                name,
                schemaVersion,
                readerVersion,
                build,
                panel,
                mapping,
                studyColumn,
                inputs,
                description,
                files,
                usable,
                skipped,
                noted,
                rejected,
                firstNoted,
                warnings);
    }

    /** Whether it was read from some of the files that a study has. */
    boolean sharesInputWith(Study study) {
        Set<String> own = inputs.stream().map(Input::path).collect(Collectors.toSet());
        return study.inputs().stream().anyMatch(file -> own.contains(file.address()));
    }

    long rows() {
        return usable + leftOut().rows();
    }

    /** The account of the rows that were not stored. The stored ones are counted when a run reads them. */
    RowCounts leftOut() {
        RowCounts counts = new RowCounts();
        Arrays.stream(Skip.values()).forEach(skip -> counts.skip(skip, skipped.getOrDefault(Words.label(skip), 0L)));
        Arrays.stream(RowCounts.Note.values())
                .forEach(note -> counts.note(note, noted.getOrDefault(Words.label(note), 0L)));
        rejected.forEach(row -> counts.addExample(row.toRejected()));
        for (RowCounts.Note note : RowCounts.Note.values()) {
            Optional.ofNullable(firstNoted)
                    .map(rows -> rows.get(Words.label(note)))
                    .ifPresent(row -> counts.setFirst(note, row.toRejected()));
        }
        return counts;
    }

    private static <E extends Enum<E>> Map<String, Long> byLabel(E[] keys, ToLongFunction<E> count) {
        Map<String, Long> counts = new TreeMap<>();
        Arrays.stream(keys).forEach(key -> counts.put(Words.label(key), count.applyAsLong(key)));
        return counts;
    }

    /** Jackson gives null for a key that a damaged manifest lacks, and reports what a constructor throws as a fault in the JSON. */
    private static void requireKeys(Object... values) {
        for (Object value : values) {
            Collection<?> parts = value instanceof Map<?, ?> map
                    ? map.values()
                    : value instanceof List<?> list ? list : List.of(value);
            parts.forEach(Objects::requireNonNull);
        }
    }

    /** The first reader is doubted always. The second is doubted only for the layouts that it is known to have misread. */
    boolean mayBeMisread() {
        if (readerVersion != 2) {
            return readerVersion < 2;
        }
        Description read = description.toDescription();
        boolean onlyLikeFinnGen = read.dialect().equals("finngen")
                && !"rsids".equals(read.columns().get(Role.ID.label()));
        return onlyLikeFinnGen
                || read.dialect().equals("saige")
                || inputs.stream()
                        .anyMatch(input -> input.path().toLowerCase(Locale.ROOT).contains(".xlsx"))
                || read.warnings().stream().map(Warning::code).anyMatch("column_reread"::equals);
    }

    /** The warning with which its chromosomes were stored as written, if the data proved that it is not human. */
    Optional<Warning> otherSpecies() {
        return warnings.stream()
                .filter(doubt -> doubt.code().equals(StudyChecks.OTHER_SPECIES))
                .map(doubt -> new Warning(doubt.code(), doubt.problem(), doubt.advice()))
                .findFirst();
    }

    /** How many autosomes it was stored with. */
    int autosomes() {
        return otherSpecies().isPresent() ? Numbering.AS_WRITTEN : Mapping.autosomesIn(mapping);
    }
}
