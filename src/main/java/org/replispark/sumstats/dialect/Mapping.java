package org.replispark.sumstats.dialect;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Ranges;
import org.replispark.Words;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.cells.RowTest;
import org.replispark.sumstats.variant.Numbering;
import org.replispark.sumstats.variant.Positions;

/**
 * What the user has said about how to read a study. Everything else is detected.
 *
 * @param df the degrees of freedom if the statistic is a t, else NaN
 * @param where the tests that a row must all pass
 * @param autosomes how many the species has, or {@link Numbering#UNSTATED}
 */
public record Mapping(
        Map<Role, String> columns,
        @Nullable String dialect,
        double df,
        int autosomes,
        CaseControl caseControl,
        List<RowTest> where)
        implements Serializable {
    public static final Mapping NONE =
            new Mapping(Map.of(), null, Double.NaN, Numbering.UNSTATED, CaseControl.UNSTATED, List.of());

    public Mapping with(String role, String column) {
        return with(
                Role.named(role)
                        .filter(Role.MAPPABLE::contains)
                        .orElseThrow(() -> new InputException("There is no column role " + Words.quote(role)
                                + ". The roles are: " + Words.labels(Role.MAPPABLE) + ".")),
                column);
    }

    public Mapping with(Role role, String column) {
        Map<Role, String> more = new EnumMap<>(Role.class);
        more.putAll(columns);
        more.put(role, column);
        return new Mapping(more, dialect, df, autosomes, caseControl, where);
    }

    public Mapping withDialect(String name) {
        return new Mapping(columns, Dialect.named(name).name(), df, autosomes, caseControl, where);
    }

    public Mapping withDf(double degrees) {
        Ranges.require("df", degrees, degrees > 0 && Double.isFinite(degrees), "above 0");
        return new Mapping(columns, dialect, degrees, autosomes, caseControl, where);
    }

    public Mapping with(CaseControl stated) {
        return new Mapping(columns, dialect, df, autosomes, stated, where);
    }

    /** This mapping, with the further tests in some text. */
    public Mapping withWhere(String tests) {
        return new Mapping(
                columns,
                dialect,
                df,
                autosomes,
                caseControl,
                Stream.concat(where.stream(), RowTest.parse(tests).stream()).toList());
    }

    public Mapping withAutosomes(int count) {
        Ranges.require("autosomes", count, count >= 1 && count <= Numbering.MOST, "from 1 to " + Numbering.MOST);
        return new Mapping(columns, dialect, df, count, caseControl, where);
    }

    /** Takes every chromosome's number for an autosome's. */
    public Mapping withChromosomesAsWritten() {
        return new Mapping(columns, dialect, df, Numbering.AS_WRITTEN, caseControl, where);
    }

    /** Whether it says anything about the columns. */
    public boolean choosesColumns() {
        return !columns.isEmpty() || dialect != null || !Double.isNaN(df) || !where.isEmpty();
    }

    /** The one phenotype of the study's file, if the user names it. */
    public @Nullable String phenotypeName() {
        return columns.get(Role.PHENOTYPE_NAME);
    }

    /** Whether the user says that no column names phenotypes, whatever it is called. */
    public boolean ignoresPhenotypes() {
        return "off".equalsIgnoreCase(columns.get(Role.PHENOTYPE));
    }

    /** The sample size, if it is given as a number and not as a column; else NaN. */
    public double sampleSize() {
        return countIn(columns.getOrDefault(Role.N, ""));
    }

    /** A number of people as a user types it, or NaN. In 12.345 the point sets off thousands. */
    public static double countIn(String typed) {
        String text = typed.strip();
        double grouped = Positions.grouped(text);
        return Double.isNaN(grouped) && text.matches("\\d+([.,]\\d+)?([eE]\\+?\\d+)?")
                ? Double.parseDouble(text.replace(',', '.'))
                : grouped;
    }

    /** This mapping, with whatever it leaves open taken from {@code general}, and with the tests of both. */
    public Mapping over(Mapping general) {
        Map<Role, String> both = new EnumMap<>(Role.class);
        both.putAll(general.columns);
        both.putAll(columns);
        return new Mapping(
                both,
                dialect != null ? dialect : general.dialect,
                Double.isNaN(df) ? general.df : df,
                autosomes == Numbering.UNSTATED ? general.autosomes : autosomes,
                caseControl.equals(CaseControl.UNSTATED) ? general.caseControl : caseControl,
                Stream.concat(general.where.stream(), where.stream()).distinct().toList());
    }

    /** Each role and its column, as {@code beta=B} after a prefix. */
    public List<String> pairs(String prefix) {
        return columns.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(entry -> prefix + entry.getKey().label() + "=" + entry.getValue())
                .toList();
    }

    /** A text that differs exactly when the mapping does. */
    public String fingerprint() {
        return String.join("\t", pairs("")) + "\tdialect=" + dialect + "\tdf=" + Words.decimal(df)
                + caseControl.fingerprint() + (where.isEmpty() ? "" : "\twhere=" + where)
                + (autosomes == Numbering.UNSTATED ? "" : "\tautosomes=" + autosomes);
    }

    /** A {@link #fingerprint} that also differs when some lines do, which are too many to keep. */
    public static String withChecksum(String fingerprint, String key, Stream<String> lines) {
        return key + "="
                + UUID.nameUUIDFromBytes(lines.collect(Collectors.joining("\n")).getBytes(StandardCharsets.UTF_8))
                + "\t" + fingerprint;
    }

    /** The number of autosomes that a {@link #fingerprint} states, or else the human one. */
    public static int autosomesIn(String fingerprint) {
        Matcher stated = Pattern.compile("\\tautosomes=(\\d{1,2})$").matcher(fingerprint);
        return stated.find() ? Integer.parseInt(stated.group(1)) : Numbering.HUMAN;
    }
}
