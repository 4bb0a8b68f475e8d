package org.replispark.analysis.context;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.record.ColumnNames;
import org.replispark.io.record.Missing;
import org.replispark.io.record.NumberParser;
import org.replispark.io.text.SmallText;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.columns.ColumnWords;
import org.replispark.sumstats.dialect.Dialect;
import org.replispark.sumstats.dialect.PhenotypeFinder;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Chromosomes;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Numbering;
import org.replispark.sumstats.variant.PhenotypeNames;
import org.replispark.sumstats.variant.PositionalId;
import org.replispark.sumstats.variant.Positions;
import org.replispark.sumstats.variant.Site;

/** Reads a list of variants: one a line, or a table with a column of them, with or without a header. */
public final class VariantListFile {
    /** An rsID, perhaps with the risk allele that the GWAS Catalog appends, or a footnote's mark. */
    private static final Pattern RSID = Pattern.compile("(?i)rs(\\d+)(?:-[ACGT?]+|[*†‡§]+)?");

    private static final Pattern SEPARATORS = Pattern.compile("[\\h,;]+");
    private static final Pattern QUOTES_AND_MARGINS = Pattern.compile("\"|^[\\h,;]+|[\\h,;]+$");
    private static final Pattern GROUPED_POSITION = Pattern.compile(":\\d{1,3}(,\\d{3})+(?!\\d)");
    private static final Pattern PLAIN_NAME =
            Pattern.compile("rs|(rs|snp|variant|marker|uniq)?id|snp|variant|marker(name)?");
    private static final Pattern BASES = Pattern.compile("(?i)[ACGT]+");
    private static final String ADVICE = "Give an id or chrom:pos on each line, or a table with such a column.";

    private final String file;
    private final Chromosomes chromosomes;
    private final PositionalId positional = new PositionalId();
    private final NumberParser numbers = new NumberParser();

    private VariantListFile(String file, Chromosomes chromosomes) {
        this.chromosomes = chromosomes;
        this.file = file;
    }

    public static VariantList read(ByteSource source, int autosomes) throws IOException {
        return Numbering.read(autosomes, chromosomes -> read(source, chromosomes));
    }

    private static VariantList read(ByteSource source, Chromosomes chromosomes) throws IOException {
        VariantListFile reader = new VariantListFile(source.name(), chromosomes);
        List<SmallText.Line> table = reader.withHeader(SmallText.read(source, Dialect::isKnownName));
        if (table.size() < 2) {
            throw new InputException(source.name() + ": the file lists no variant. " + ADVICE);
        }
        return new VariantList(reader.entries(table.get(0).cells(), table.subList(1, table.size())));
    }

    /** A header, which is empty if the file has none, and then the rows. */
    private List<SmallText.Line> withHeader(SmallText text) {
        List<SmallText.Line> rows = new ArrayList<>();
        for (int i = 0; i < text.lines().size(); i++) {
            String line = QUOTES_AND_MARGINS.matcher(text.lines().get(i)).replaceAll("");
            // Those commas separate no cells.
            line = GROUPED_POSITION
                    .matcher(line)
                    .replaceAll(positionalId -> positionalId.group().replace(",", ""));
            if (!line.isEmpty() && !line.startsWith("#")) {
                rows.add(new SmallText.Line(i + 1, List.of(SEPARATORS.split(line))));
            }
        }
        List<String> first = rows.isEmpty() ? List.of() : rows.get(0).cells();
        boolean oneColumn = rows.stream().skip(1).allMatch(row -> row.cells().size() == 1);
        if (first.stream().anyMatch(this::isVariant)
                || startsWithPosition(first)
                || (oneColumn
                        && first.size() <= 1
                        && first.stream().noneMatch(cell -> Dialect.isKnownName(cell) || cell.matches("\\D+")))) {
            rows.add(0, new SmallText.Line(0, List.of()));
            return rows;
        }
        return oneColumn ? rows : text.table(Dialect::isKnownName);
    }

    private List<VariantList.Entry> entries(List<String> header, List<SmallText.Line> rows) {
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        int[] filled = IntStream.range(0, width)
                .filter(column -> 2
                                * rows.stream()
                                        .filter(row -> isVariant(cell(row, column)))
                                        .count()
                        >= rows.size())
                .toArray();
        IntPredicate hasRsids = column ->
                rows.stream().anyMatch(row -> RSID.matcher(cell(row, column)).matches());
        int[] withRsids =
                plainest(header, Arrays.stream(filled).filter(hasRsids).toArray());
        int[] positional = Arrays.stream(filled).filter(hasRsids.negate()).toArray();
        int[] candidates = withRsids.length > 0 ? withRsids : plainest(header, positional);
        if (candidates.length > 1) {
            throw new InputException(file + ", line " + rows.get(0).number()
                    + ": several columns hold variants. Keep one, with one variant on each line.");
        }
        boolean bare = header.isEmpty() && startsWithPosition(rows.get(0).cells());
        int id = candidates.length > 0 ? candidates[0] : width == 1 ? 0 : named(header, Role.ID);
        int chromosome = bare ? 0 : named(header, Role.CHROM);
        int position = bare ? 1 : named(header, Role.POS);
        int positionalId = withRsids.length > 0 && positional.length > 0 ? positional[0] : id;
        if (id < 0 && (chromosome < 0 || position < 0)) {
            throw new InputException(file + ": no column holds variants. " + ADVICE);
        }
        if (id < 0
                && bare
                && rows.get(0).cells().size() > 2
                && rows.get(0).cells().get(2).matches("\\d+")) {
            throw new InputException(
                    file + ", line " + rows.get(0).number() + ": these look like regions, as in a BED file. " + ADVICE);
        }
        int[] alleles = IntStream.range(0, width)
                .filter(column -> rows.stream()
                        .allMatch(row -> BASES.matcher(cell(row, column)).matches()))
                .toArray();
        int phenotype = IntStream.range(0, header.size())
                .filter(column -> PhenotypeFinder.isPlain(header.get(column)))
                .findFirst()
                .orElse(header.stream().map(ColumnNames::normalized).toList().indexOf("geneid"));
        List<VariantList.Entry> entries = new ArrayList<>();
        for (SmallText.Line row : rows) {
            if (header.isEmpty()
                    && Arrays.stream(filled).anyMatch(column -> column == id)
                    && row.cells().stream()
                                    .filter(cell -> RSID.matcher(cell).matches())
                                    .count()
                            > 1) {
                throw new InputException(
                        file + ", line " + row.number() + ": the line has several variants. " + ADVICE);
            }
            entries.add(new VariantList.Entry(
                    row.number(),
                    withAlleles(site(row, id, positionalId, chromosome, position), row, alleles),
                    Missing.is(ByteSlice.of(cell(row, phenotype))) ? null : PhenotypeNames.of(cell(row, phenotype))));
        }
        return entries;
    }

    private Site site(
            SmallText.Line row, int idColumn, int positionalIdColumn, int chromosomeColumn, int positionColumn) {
        String text = cell(row, idColumn);
        Matcher rsid = RSID.matcher(text);
        String id = Missing.is(ByteSlice.of(text)) ? null : rsid.matches() ? "rs" + rsid.group(1) : text;
        if (readsAsPosition(cell(row, positionalIdColumn))) {
            boolean alleles = positional.hasAlleles();
            return new Site(
                    id,
                    Contig.orNull(chromosomes.of(positional.chromosome, positional.position, false)),
                    positional.position,
                    alleles ? Alleles.of(positional.alternative) : null,
                    alleles ? Alleles.of(positional.reference) : null);
        }
        int position = Math.max(0, Positions.parse(ByteSlice.of(cell(row, positionColumn)), numbers, false));
        Site site = new Site(
                id,
                Contig.orNull(chromosomes.of(ByteSlice.of(cell(row, chromosomeColumn)), position, false)),
                position,
                null,
                null);
        if (id == null && !site.hasPosition()) {
            throw new InputException(file + ", line " + row.number() + ": " + Words.quote(String.join(" ", row.cells()))
                    + " names no variant. Fill it in, or delete the line.");
        }
        return site;
    }

    /** Of more than two columns of alleles, such as REF, ALT and the risk allele, the first two that differ are the pair. */
    private static Site withAlleles(Site site, SmallText.Line row, int[] columns) {
        List<String> pair = Arrays.stream(columns)
                .mapToObj(column -> cell(row, column).toUpperCase(Locale.ROOT))
                .distinct()
                .toList();
        return site.otherAllele() != null || pair.size() < 2
                ? site
                : new Site(site.id(), site.contig(), site.position(), pair.get(1), pair.get(0));
    }

    private boolean isVariant(String cell) {
        return RSID.matcher(cell).matches() || readsAsPosition(cell);
    }

    /** A position in a table's cell may have its thousands set off. */
    private boolean readsAsPosition(String cell) {
        return positional.read(ByteSlice.of(cell.replace(",", "")));
    }

    private boolean startsWithPosition(List<String> cells) {
        return cells.size() > 1
                && cells.get(1).matches("\\d+")
                && positional.read(ByteSlice.of(cells.get(0) + ":" + cells.get(1)));
    }

    private static int named(List<String> header, Role role) {
        return IntStream.range(0, header.size())
                .filter(column -> ColumnWords.keyRole(header.get(column)).orElse(null) == role)
                .findFirst()
                .orElse(-1);
    }

    /** Of several columns of variants, those with a plain name. The others hold proxies or a locus's members, as in FUMA's lists. */
    private static int[] plainest(List<String> header, int[] columns) {
        int[] plain = Arrays.stream(columns)
                .filter(column -> column < header.size()
                        && PLAIN_NAME
                                .matcher(ColumnNames.normalized(header.get(column)))
                                .matches())
                .toArray();
        return plain.length > 0 ? plain : columns;
    }

    private static String cell(SmallText.Line row, int column) {
        return column >= 0 && column < row.cells().size() ? row.cells().get(column) : "";
    }
}
