package org.replispark.sumstats.dialect;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Ranges;
import org.replispark.Words;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.variant.Numbering;
import org.replispark.sumstats.variant.Positions;

/**
 * What the user has said about how to read a study. Everything else is detected.
 *
 * @param df the degrees of freedom if the statistic is a t, else NaN
 * @param autosomes how many the species has, or {@link Numbering#UNSTATED}
 */
public record Mapping(
        Map<Role, String> columns, @Nullable String dialect, double df, int autosomes, CaseControl caseControl)
        implements Serializable {
    public static final Mapping NONE =
            new Mapping(Map.of(), null, Double.NaN, Numbering.UNSTATED, CaseControl.UNSTATED);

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
        return new Mapping(more, dialect, df, autosomes, caseControl);
    }

    public Mapping withDialect(String name) {
        return new Mapping(columns, Dialect.named(name).name(), df, autosomes, caseControl);
    }

    public Mapping withDf(double degrees) {
        Ranges.require("df", degrees, degrees > 0 && Double.isFinite(degrees), "above 0");
        return new Mapping(columns, dialect, degrees, autosomes, caseControl);
    }

    public Mapping with(CaseControl stated) {
        return new Mapping(columns, dialect, df, autosomes, stated);
    }

    public Mapping withAutosomes(int count) {
        Ranges.require("autosomes", count, count >= 1 && count <= Numbering.MOST, "from 1 to " + Numbering.MOST);
        return new Mapping(columns, dialect, df, count, caseControl);
    }

    /** Takes every chromosome's number for an autosome's. */
    public Mapping withChromosomesAsWritten() {
        return new Mapping(columns, dialect, df, Numbering.AS_WRITTEN, caseControl);
    }

    /** Whether it says anything about the columns. */
    public boolean choosesColumns() {
        return !columns.isEmpty() || dialect != null || !Double.isNaN(df);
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

    /** This mapping, with whatever it leaves open taken from {@code general}. */
    public Mapping over(Mapping general) {
        Map<Role, String> both = new EnumMap<>(Role.class);
        both.putAll(general.columns);
        both.putAll(columns);
        return new Mapping(
                both,
                dialect != null ? dialect : general.dialect,
                Double.isNaN(df) ? general.df : df,
                autosomes == Numbering.UNSTATED ? general.autosomes : autosomes,
                caseControl.equals(CaseControl.UNSTATED) ? general.caseControl : caseControl);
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
                + caseControl.fingerprint() + (autosomes == Numbering.UNSTATED ? "" : "\tautosomes=" + autosomes);
    }

    /** The number of autosomes that a {@link #fingerprint} states, or else the human one. */
    public static int autosomesIn(String fingerprint) {
        Matcher stated = Pattern.compile("\\tautosomes=(\\d{1,2})$").matcher(fingerprint);
        return stated.find() ? Integer.parseInt(stated.group(1)) : Numbering.HUMAN;
    }
}
