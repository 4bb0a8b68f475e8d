package org.replispark.sumstats.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.ColumnNames;
import org.replispark.io.record.NumberParser;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.absz.Printed;
import org.replispark.sumstats.cells.Extract;
import org.replispark.sumstats.variant.Builds;
import org.replispark.sumstats.variant.PositionalId;
import org.replispark.sumstats.variant.Positions;

/** Finds the id and the position, where no exact name has. */
public final class VariantFinder {
    private static final Pattern CHROMOSOME =
            Pattern.compile("(?i)(chr ?)?(\\d{1,2}([.,]0)?|0?X|0?Y|XY|MT?|PAR[12]|Un)|NC_\\d+(\\.\\d+)?");
    private static final Pattern RSID = Pattern.compile("(?i)rs\\d+.*");

    private static final Pattern PREFIXED_CHROMOSOME = Pattern.compile("(?i)chr(\\d{1,2}|X|Y|XY|MT?)");

    /** The names of places that are no variant's, as tables of QTLs and annotations have them. */
    private static final Pattern OF_A_FEATURE =
            Pattern.compile("(probe|cpg|phe|feature|transcript|exon|intron|protein|cds|cdna).*|.*(probe|cpg)");

    private static final Pattern OF_A_COUNT = Pattern.compile(
            "n(r|um|eff|sum|tot|obs|samp|stud|ind|ca|co|ctrl)?|n(eff|tot|samp|cas|con|ctrl).*|number|count|cases|controls|samples?(size)?"
                    + "|size|total|weight|ess|index|row|unnamed|length|stop|ac|an|pmid");
    private static final int LEAST_UNNAMED_POSITION = 10_000;
    private static final int LARGEST_SAMPLE = 10_000_000;
    private static final int FEWEST_TO_SHOW_ORDER = 20;

    private final Assignment chosen;
    private final List<Warning> doubts = new ArrayList<>();

    private VariantFinder(Assignment chosen) {
        this.chosen = chosen;
    }

    /** Fills the roles that name the variant, on the {@code build} if the table has positions on several. */
    public static void findKey(Assignment chosen, @Nullable String build) {
        VariantFinder finder = new VariantFinder(chosen);
        finder.findPosition(build);
        finder.findId();
        finder.findPositionalId();
        boolean hasKey = chosen.has(Role.ID) || (chosen.has(Role.CHROM) && chosen.has(Role.POS));
        for (Warning doubt : finder.doubts) {
            if (!hasKey) {
                throw chosen.ask(doubt.problem(), doubt.advice());
            }
            chosen.warn(doubt.code(), doubt.problem() + " None is read.", doubt.advice());
        }
    }

    private void findPosition(@Nullable String build) {
        if (build != null && !chosen.isSettled(Role.POS)) {
            take(
                    Role.POS,
                    chosen.free()
                            .filter(column -> holdsPositions(column)
                                    && Builds.inName(column.name()).equals(Optional.of(build)))
                            .toList());
        }
        if (!chosen.has(Role.POS)) {
            List<SampleColumn> found = new ArrayList<>(leastQualified(
                    chosen.free().filter(VariantFinder::holdsPositions).toList()));
            // Of positions on two builds, those on the later one are the likelier to be shared.
            found.sort(Comparator.comparing((SampleColumn column) ->
                            Builds.inName(column.name()).orElse("").replaceAll("\\D", ""))
                    .reversed());
            if (found.isEmpty()) {
                findUnnamedPosition();
            } else if (found.stream()
                            .map(column -> Builds.inName(column.name()))
                            .flatMap(Optional::stream)
                            .distinct()
                            .count()
                    == found.size()) {
                take(Role.POS, found);
            } else {
                takeIfAgreed(Role.POS, found);
            }
        }
        if (!chosen.has(Role.CHROM) && chosen.has(Role.POS)) {
            Extract shared = chosen.get(Role.POS).extract();
            List<SampleColumn> found = chromosomes();
            List<SampleColumn> inSameCell = found.stream()
                    .filter(column -> shared != null
                            && column.extract() != null
                            && column.extract().column() == shared.column())
                    .toList();
            take(Role.CHROM, inSameCell.isEmpty() ? leastQualified(found) : inSameCell);
        }
    }

    /** By name; else by values such as chr2, which need no name; else by name, though the first rows have no values. */
    private List<SampleColumn> chromosomes() {
        return Stream.of(
                        chosen.free(Meaning.CHROM).stream().filter(column -> column.isMostly(CHROMOSOME)),
                        chosen.free()
                                .filter(column ->
                                        !column.means(Meaning.UNRELATED) && column.isMostly(PREFIXED_CHROMOSOME)),
                        chosen.blank(Meaning.CHROM))
                .map(columns ->
                        columns.filter(VariantFinder::mayPlaceTheVariant).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Unplaced variants may fill the first rows. Failing a name, positions are the large, varied whole numbers beside the chromosome. */
    private void findUnnamedPosition() {
        List<SampleColumn> chromosomes =
                chosen.has(Role.CHROM) ? List.of(chosen.get(Role.CHROM)) : leastQualified(chromosomes());
        if (chromosomes.size() != 1) {
            return;
        }
        take(
                Role.POS,
                leastQualified(chosen.blank(Meaning.POS)
                        .filter(VariantFinder::mayPlaceTheVariant)
                        .toList()));
        chosen.free()
                .filter(column -> !chosen.has(Role.POS)
                        && column.means(Meaning.POS)
                        && mayPlaceTheVariant(column)
                        && column.fraction("-1"::equals) > 0.1)
                .findFirst()
                .ifPresent(column -> doubts.add(new Warning(
                        "doubtful_column",
                        Words.quote(column.name()) + " seems to hold positions, but many are -1.",
                        "Write NA or 0 for a variant that has none.")));
        SampleColumn chromosome = chromosomes.get(0);
        // What stands before the chromosome is often a row's number, so it is tried only where nothing else names the
        // variant.
        boolean hasId = chosen.has(Role.ID)
                || !chosen.free(Meaning.ID).isEmpty()
                || !holding(RSID.asMatchPredicate()).isEmpty();
        List<Integer> places = hasId ? List.of(1, 2) : List.of(1, 2, -1);
        chosen.free()
                .filter(column -> !chosen.has(Role.POS)
                        && places.contains(column.index() - chromosome.index())
                        && looksLikePositions(column, chromosome))
                .min(Comparator.comparing(column -> column.index() < chromosome.index()))
                .ifPresent(column -> {
                    chosen.put(Role.POS, column);
                    chosen.prove(column.name() + " holds positions, by its values and its place");
                });
    }

    private static boolean looksLikePositions(SampleColumn column, SampleColumn chromosomes) {
        long values = column.count(value -> true);
        // R calls columns without names V1, V2 or X1, X2.
        return (column.sense().isEmpty() || column.name().matches("[VX]\\d+"))
                && column.words().words().stream().noneMatch(OF_A_COUNT.asMatchPredicate())
                && mayPlaceTheVariant(column)
                && column.fraction(value -> value.matches("[1-9]\\d{0,9}")) == 1
                && column.count(value -> value >= LEAST_UNNAMED_POSITION) > 0
                && 2 * column.values().stream().distinct().count() > Math.max(2, values)
                && (values < FEWEST_TO_SHOW_ORDER
                        || column.count(value -> value > LARGEST_SAMPLE) > 0
                        || mostlyAscends(column, chromosomes));
    }

    /** Sample sizes are large and varied too, but go up and down along a chromosome. */
    private static boolean mostlyAscends(SampleColumn column, SampleColumn chromosomes) {
        long descents = IntStream.range(1, column.values().size())
                .filter(row -> {
                    Printed before = column.number(row - 1);
                    Printed here = column.number(row);
                    return before != null
                            && here != null
                            && here.value() < before.value()
                            && chromosomes
                                    .values()
                                    .get(row)
                                    .equals(chromosomes.values().get(row - 1));
                })
                .count();
        return 10 * descents <= column.values().size();
    }

    /** A run can do without either kind of key, so columns that disagree are passed over with a warning, and not asked about. */
    private void takeIfAgreed(Role role, List<SampleColumn> found) {
        if (found.stream().map(SampleColumn::values).distinct().count() <= 1) {
            take(role, found);
        } else {
            doubts.add(new Warning(
                    "doubtful_column",
                    "several columns may hold the variant's " + (role == Role.POS ? "position" : "id") + ": "
                            + names(found) + ".",
                    "Say which, as in " + chosen.options(Map.of(role, found.get(0))) + "."));
        }
    }

    private static boolean holdsPositions(SampleColumn column) {
        NumberParser numbers = new NumberParser();
        // With thousands separators, a position is no number.
        boolean named = column.words()
                .sense(Meaning.Values.NUMBERS)
                .filter(sense -> sense.meaning() == Meaning.POS)
                .isPresent();
        if (!named || !mayPlaceTheVariant(column)) {
            return false;
        }
        double placed = column.fraction(value -> Math.max(
                        Positions.parse(ByteSlice.of(value), numbers, false),
                        Positions.parse(ByteSlice.of(value), numbers, true))
                > 0);
        // PLINK gives unplaced variants a 0, and sorts them first.
        return placed > 0 && placed >= 0.9 * column.fraction(value -> !value.equals("0"));
    }

    private static boolean mayPlaceTheVariant(SampleColumn column) {
        return column.words().has("snp", "variant", "marker")
                || !OF_A_FEATURE.matcher(ColumnNames.normalized(column.name())).matches();
    }

    /** An rsID needs no name to be known. */
    private void findId() {
        if (chosen.has(Role.ID)) {
            return;
        }
        List<SampleColumn> named = chosen.free(Meaning.ID).stream()
                .filter(column -> !column.words().has("phenotype", "pheno", "molecular"))
                .toList();
        List<SampleColumn> rsids = holding(value -> RSID.matcher(value).matches());
        List<SampleColumn> found = Stream.of(
                        named.stream().filter(rsids::contains).toList(),
                        rsids,
                        named.stream().filter(VariantFinder::variesByRow).toList())
                .filter(columns -> !columns.isEmpty())
                .findFirst()
                .map(VariantFinder::leastQualified)
                .orElse(List.of());
        if (found.stream()
                        .map(column -> ColumnNames.normalized(column.name()))
                        .distinct()
                        .count()
                == 1) {
            takeIfAgreed(Role.ID, found);
        } else {
            take(Role.ID, found);
        }
    }

    /** Neither does an id such as {@code 1:123:A:G}, which is sought where nothing else gives a position. */
    private void findPositionalId() {
        PositionalId parts = new PositionalId();
        Predicate<String> isPositional = value -> parts.read(ByteSlice.of(value)) && parts.hasAlleles();
        if (chosen.has(Role.INFO) && chosen.get(Role.INFO).fraction(isPositional) > 0.5) {
            chosen.remove(Role.INFO);
        }
        boolean isPlaced = chosen.has(Role.POS)
                || chosen.has(Role.SECOND_ID)
                || (chosen.has(Role.ID)
                        && chosen.get(Role.ID).fraction(value -> parts.read(ByteSlice.of(value))) > 0.5);
        List<SampleColumn> found = isPlaced ? List.of() : holding(isPositional);
        if (found.size() == 1) {
            take(chosen.has(Role.ID) ? Role.SECOND_ID : Role.ID, found);
        }
    }

    private List<SampleColumn> holding(Predicate<String> form) {
        return chosen.free()
                .filter(column ->
                        !column.means(Meaning.UNRELATED) && !column.startsWithNumber() && column.fraction(form) > 0.5)
                .toList();
    }

    /** A study's or a trait's id is the same in every row. */
    private static boolean variesByRow(SampleColumn column) {
        return !column.holdsNumbers()
                && 2 * column.values().stream().distinct().count()
                        > column.values().size();
    }

    private void take(Role role, List<SampleColumn> found) {
        found.stream().findFirst().ifPresent(column -> chosen.put(role, column));
    }

    /** Those with the fewest qualifiers. */
    static List<SampleColumn> leastQualified(List<SampleColumn> columns) {
        int fewest = columns.stream()
                .mapToInt(column -> column.qualifiers().size())
                .min()
                .orElse(0);
        return columns.stream()
                .filter(column -> column.qualifiers().size() == fewest)
                .toList();
    }

    static String names(List<SampleColumn> columns) {
        return Words.list(columns.stream().map(SampleColumn::name).toList());
    }
}
