package org.replispark.sumstats.dialect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.replispark.InputException;
import org.replispark.Resources;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.ColumnNames;
import org.replispark.io.record.Header;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.columns.ColumnWords;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.PositionalId;

/** One tool's way of naming columns. The declarations, and their syntax, are in the resource {@code dialects.ini}. */
public record Dialect(String name, Map<String, String> declared) {
    /** Stands for a trait's name in a column's. */
    static final String TRAIT = "{}";

    private static final List<Dialect> ALL = load();
    private static final Set<String> KNOWN_NAMES = knownNames();

    public static List<Dialect> all() {
        return ALL;
    }

    static Dialect generic() {
        return named("generic");
    }

    public static Dialect named(String name) {
        String normalized = ColumnNames.normalized(name);
        for (Dialect dialect : ALL) {
            if (ColumnNames.normalized(dialect.name).equals(normalized)) {
                return dialect;
            }
        }
        throw new InputException("There is no dialect " + Words.quote(name) + ". The dialects are: "
                + Words.list(ALL.stream().map(Dialect::name).toList()) + ".");
    }

    /** The first dialect that a header proves, or the generic one. */
    public static Dialect detect(Header header) {
        return ALL.stream().filter(dialect -> dialect.fits(header)).findFirst().orElseGet(Dialect::generic);
    }

    /** Whether a dialect has a column of this name, or its words mean something; a line with several such is a header. */
    public static boolean isKnownName(String name) {
        return KNOWN_NAMES.contains(ColumnNames.normalized(name)) || ColumnWords.isLikelyName(name);
    }

    public String title() {
        return declared.getOrDefault("title", name);
    }

    /** The columns that a file of this dialect may have if it has no header: a list for each number of them. */
    public List<List<String>> headerless() {
        return options("headerless").stream().map(names -> split(names, " ")).toList();
    }

    /** Whether its effect over its SE is a t. */
    public boolean givesT() {
        return declares("statistic");
    }

    /** The alternatives declared under a key, in order of preference. */
    List<String> options(String key) {
        return split(declared.getOrDefault(key, ""), "\\|");
    }

    /** The traits or studies that a file of this dialect holds side by side, without the pooled ones. */
    List<String> traits(ColumnNames header) {
        List<String> traits = new ArrayList<>(options("traits"));
        List<String> betas = options(Role.BETA.label());
        if (betas.stream().anyMatch(beta -> !beta.contains(TRAIT) && header.has(beta))) {
            return traits;
        }
        for (String template : betas) {
            int hole = template.indexOf(TRAIT);
            if (hole >= 0) {
                String prefix = template.substring(0, hole);
                String suffix = template.substring(hole + TRAIT.length());
                header.all().stream()
                        .filter(column -> column.length() > prefix.length() + suffix.length()
                                && startsWith(column, prefix)
                                && column.regionMatches(
                                        true, column.length() - suffix.length(), suffix, 0, suffix.length()))
                        .map(column -> column.substring(prefix.length(), column.length() - suffix.length()))
                        .filter(trait -> !isPooled(trait))
                        .forEach(traits::add);
            }
        }
        return traits;
    }

    private boolean isPooled(String trait) {
        return options("pooled").stream().anyMatch(pooled -> trait.matches("(?i)" + pooled.replace("*", ".*")));
    }

    private boolean fits(Header header) {
        ColumnNames names = header.names();
        String mostColumns = declared.get("most_columns");
        return split(declared.getOrDefault("detect", ""), ";").stream()
                        .anyMatch(proof -> split(proof, ",").stream()
                                .allMatch(
                                        either -> split(either, "\\|").stream().anyMatch(names::has)))
                && (mostColumns == null || names.all().size() <= Integer.parseInt(mostColumns))
                && (!declares("pooled") || !traits(names).isEmpty())
                && options("id_ends_with").stream().allMatch(column -> idsEndWith(header, column));
    }

    private static boolean idsEndWith(Header header, String column) {
        int id = header.names().find("rsid").orElse(0);
        int allele = header.names().find(column).orElse(0);
        PositionalId parts = new PositionalId();
        long fitting = header.sample().stream()
                .filter(row -> parts.read(ByteSlice.of(row.get(id)))
                        && Alleles.same(parts.alternative, ByteSlice.of(row.get(allele))))
                .count();
        return 2 * fitting > header.sample().size();
    }

    boolean declares(String key) {
        return declared.containsKey(key);
    }

    /** Whether a column is one of those declared under a key. */
    boolean lists(String key, String column) {
        return options(key).stream()
                .anyMatch(name -> ColumnNames.normalized(name).equals(ColumnNames.normalized(column)));
    }

    private static boolean startsWith(String text, String prefix) {
        return text.toLowerCase(Locale.ROOT).startsWith(prefix.toLowerCase(Locale.ROOT));
    }

    static List<String> split(String text, String separator) {
        List<String> parts = new ArrayList<>(Arrays.asList(text.split(separator, -1)));
        parts.replaceAll(String::strip);
        parts.removeIf(String::isEmpty);
        return parts;
    }

    private static List<Dialect> load() {
        List<Dialect> dialects = new ArrayList<>();
        for (String line : split(Resources.text(Dialect.class, "dialects.ini"), "\n")) {
            if (line.startsWith("[")) {
                dialects.add(new Dialect(line.substring(1, line.length() - 1), new HashMap<>()));
            } else if (!line.startsWith("#")) {
                List<String> entry = split(line, "=");
                dialects.get(dialects.size() - 1).declared.put(entry.get(0), entry.get(1));
            }
        }
        return List.copyOf(dialects);
    }

    private static Set<String> knownNames() {
        Set<String> names = new HashSet<>();
        for (Dialect dialect : ALL) {
            for (Role role : Role.values()) {
                for (String option : dialect.options(role.label())) {
                    if (role != Role.PHENOTYPE && !option.startsWith("@") && !option.contains(TRAIT)) {
                        names.add(ColumnNames.normalized(option));
                    }
                }
            }
        }
        return names;
    }
}
