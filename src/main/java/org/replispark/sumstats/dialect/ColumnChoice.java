package org.replispark.sumstats.dialect;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.replispark.Words;
import org.replispark.io.record.ColumnNames;
import org.replispark.sumstats.Role;

/** Chooses columns by their exact names: the user's mapping first, then the dialect's names, then common names. */
final class ColumnChoice {
    private static final List<Role> ALLELE_ROLES =
            List.of(Role.EFFECT_ALLELE, Role.OTHER_ALLELE, Role.REF, Role.ALT, Role.EAF);
    private static final List<Role> VARIANT_ROLES = List.of(Role.ID, Role.CHROM, Role.POS);

    private static final List<Role> SAMPLE_SIZES = List.of(Role.N, Role.N_CASES, Role.N_CONTROLS);

    /** A run can do without any one of these, so look-alike columns for them are left to be judged by their values. */
    private static final List<Role> DISPENSABLE = List.of(
            Role.ID, Role.SECOND_ID, Role.CHROM, Role.POS, Role.EAF, Role.INFO, Role.N, Role.N_CASES, Role.N_CONTROLS);

    private final ColumnNames header;
    private final Dialect dialect;
    private final Mapping mapping;
    private final String trait;
    private final Map<Role, Integer> chosen = new EnumMap<>(Role.class);
    private final Set<Role> settled = EnumSet.noneOf(Role.class);

    /**
     * Makes the choice.
     *
     * @param sharesFile whether other studies stand in the same table, so that an unmapped SE or p may be theirs
     */
    ColumnChoice(ColumnNames header, Dialect dialect, Mapping mapping, boolean sharesFile) {
        this.header = header;
        this.dialect = dialect;
        this.mapping = mapping;
        this.trait = chooseTrait();

        if (!dialect.name().equals(Dialect.generic().name())) {
            for (Role role : Role.values()) {
                take(role, dialect);
            }
        }
        settled.addAll(chosen.keySet());
        fillFromCommonNames();
        if (sharesFile && trait.isEmpty() && mapsAny(Role.SIGNED)) {
            Role.SCALES.forEach(chosen::remove);
            SAMPLE_SIZES.forEach(chosen::remove);
        }
        applyMapping();
        treatNumberedAllelesAsAPair();
        dropUnneeded();
    }

    Map<Role, Integer> columns() {
        return chosen;
    }

    /** The roles whose columns the user or the dialect names, and not only a common name. */
    Set<Role> settled() {
        return settled;
    }

    /** The trait or study whose columns were chosen; empty if the file has none by name. */
    String trait() {
        return trait;
    }

    /** The column that a dialect declares, with the trait's name filled in. */
    OptionalInt find(String declared) {
        if (declared.startsWith("@")) {
            int index = Integer.parseInt(declared.substring(1)) - 1;
            return index < header.all().size() ? OptionalInt.of(index) : OptionalInt.empty();
        }
        if (declared.contains("*")) {
            return header.firstLike(declared);
        }
        if (declared.contains(Dialect.TRAIT) && trait.isEmpty()) {
            return OptionalInt.empty();
        }
        return header.find(declared.replace(Dialect.TRAIT, trait));
    }

    private String chooseTrait() {
        List<String> traits = dialect.traits(header);
        String asked = mapping.columns().get(Role.TRAIT);
        if (asked != null) {
            return traits.stream()
                    .filter(asked::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> header.problem(
                            "there is no trait or study " + Words.quote(asked) + " in the file.",
                            traits.isEmpty() ? "Leave trait out." : "It holds: " + Words.list(traits) + "."));
        }
        if (mapsAny(Role.SIGNED)) {
            return traits.stream().filter(this::ownsMappedEffect).findFirst().orElse("");
        }
        if (traits.size() > 1) {
            throw header.problem(
                    "the file holds " + traits.size() + " traits or studies: " + Words.list(traits)
                            + ". Which is meant?",
                    "Choose one with --column trait=" + Words.printable(traits.get(0)) + " or in the sheet's trait"
                            + " column, or take them all as studies with --table.");
        }
        return traits.isEmpty() ? "" : traits.get(0);
    }

    private boolean ownsMappedEffect(String candidate) {
        return Role.SIGNED.stream()
                .anyMatch(role -> dialect.options(role.label()).stream()
                        .anyMatch(name -> name.replace(Dialect.TRAIT, candidate)
                                .equalsIgnoreCase(mapping.columns().get(role))));
    }

    private void fillFromCommonNames() {
        boolean hasEffect = Role.SIGNED.stream().anyMatch(chosen::containsKey);
        boolean hasAlleles =
                chosen.containsKey(Role.EFFECT_ALLELE) || dialect.declared().containsKey("id_alleles");
        for (Role role : Role.values()) {
            // A dialect's effect and alleles belong together, and a trait's columns are its own: never mix in others.
            boolean closed = chosen.containsKey(role)
                    || (hasEffect && Role.SIGNED.contains(role))
                    || (hasAlleles && ALLELE_ROLES.contains(role))
                    || (!trait.isEmpty() && !VARIANT_ROLES.contains(role) && !ALLELE_ROLES.contains(role));
            if (!closed) {
                take(role, Dialect.generic());
            }
        }
    }

    private void take(Role role, Dialect from) {
        // Look-alike columns for a role that the user has settled are no error, but the alleles' roles interlock.
        if (mapping.columns().containsKey(role) && !ALLELE_ROLES.contains(role)) {
            return;
        }
        for (String declared : from.options(role.label())) {
            OptionalInt column =
                    DISPENSABLE.contains(role) && header.isDoubtful(declared) ? OptionalInt.empty() : find(declared);
            if (column.isPresent()) {
                chosen.put(role, column.getAsInt());
                return;
            }
        }
    }

    private void applyMapping() {
        Map<Role, Integer> mapped = new EnumMap<>(Role.class);
        mapping.columns().forEach((role, name) -> {
            if (role.namesAColumn()
                    && !(role == Role.PHENOTYPE && (mapping.ignoresPhenotypes() || !namesColumn(role, name)))
                    && (!Role.FORGIVING.contains(role) || namesColumn(role, name))) {
                mapped.put(role, header.require(name, "mapped to " + role.label()));
            }
        });
        Integer effect = chosen.get(Role.EFFECT_ALLELE);
        Integer other = chosen.get(Role.OTHER_ALLELE);
        if (effect != null
                && (effect.equals(mapped.get(Role.OTHER_ALLELE))
                        || !effect.equals(mapped.getOrDefault(Role.EFFECT_ALLELE, effect)))) {
            // The user has swapped the alleles, so a detected frequency may be the wrong allele's.
            chosen.remove(Role.EAF);
            if (other != null && other.equals(mapped.getOrDefault(Role.EFFECT_ALLELE, other))) {
                chosen.put(Role.EFFECT_ALLELE, other);
                chosen.put(Role.OTHER_ALLELE, effect);
            }
        }
        // A column of signs may stand beside an effect that has none.
        if (Role.SIGNED.stream().anyMatch(role -> role != Role.EFFECT_SIGN && mapped.containsKey(role))) {
            Role.SIGNED.forEach(chosen::remove);
        }
        if (mapsAny(Role.TESTS)) {
            Role.TESTS.forEach(chosen::remove);
        }
        // What the user names must be what the Z-score is made of, so detected columns that would come first give way.
        if (mapped.containsKey(Role.SE) && (chosen.containsKey(Role.BETA) || chosen.containsKey(Role.ODDS_RATIO))) {
            chosen.remove(Role.Z);
        }
        if (mapsAny(Role.SIGNED) && (mapsAny(Role.TESTS) || mapsAny(List.of(Role.CI_LOWER)))) {
            chosen.remove(Role.SE);
        }
        chosen.entrySet()
                .removeIf(entry -> mapped.containsValue(entry.getValue())
                        && entry.getKey() != Role.REF
                        && entry.getKey() != Role.ALT);
        chosen.putAll(mapped);
        settled.addAll(mapped.keySet());
    }

    /** Beside a third column that names the effect allele, A1 and A2 are only the pair, and either may be the other one. */
    private void treatNumberedAllelesAsAPair() {
        Integer other = chosen.get(Role.OTHER_ALLELE);
        String name = other == null ? "" : ColumnNames.normalized(header.all().get(other));
        if (other != null && name.matches("a2|allele2") && !mapsAny(List.of(Role.OTHER_ALLELE))) {
            OptionalInt first = header.find(name.replace('2', '1'));
            if (first.isPresent() && first.getAsInt() != chosen.getOrDefault(Role.EFFECT_ALLELE, first.getAsInt())) {
                chosen.remove(Role.OTHER_ALLELE);
                chosen.put(Role.REF, first.getAsInt());
                chosen.put(Role.ALT, other);
            }
        }
    }

    private boolean namesColumn(Role role, String name) {
        return (role != Role.N || Double.isNaN(mapping.sampleSize())) && (name.startsWith("@") || header.has(name));
    }

    private void dropUnneeded() {

        if (chosen.containsKey(Role.MAF)) {
            chosen.remove(mapsAny(List.of(Role.EAF)) ? Role.MAF : Role.EAF);
        }
        if (chosen.containsKey(Role.N)
                || mapsAny(List.of(Role.N))
                || !chosen.containsKey(Role.N_CASES)
                || !chosen.containsKey(Role.N_CONTROLS)) {
            chosen.remove(Role.N_CASES);
            chosen.remove(Role.N_CONTROLS);
        }
        if (chosen.getOrDefault(Role.SECOND_ID, -1).equals(chosen.get(Role.ID))) {
            chosen.remove(Role.SECOND_ID);
        }
        if (chosen.containsKey(Role.OTHER_ALLELE) || !chosen.containsKey(Role.REF) || !chosen.containsKey(Role.ALT)) {
            chosen.remove(Role.REF);
            chosen.remove(Role.ALT);
        }
    }

    private boolean mapsAny(List<Role> roles) {
        return roles.stream().anyMatch(mapping.columns()::containsKey);
    }
}
