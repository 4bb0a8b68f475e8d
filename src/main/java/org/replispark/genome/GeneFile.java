package org.replispark.genome;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.record.NumberParser;
import org.replispark.io.text.TextLines;
import org.replispark.sumstats.variant.Builds;
import org.replispark.sumstats.variant.Chromosomes;
import org.replispark.sumstats.variant.Numbering;
import org.replispark.sumstats.variant.Positions;

/**
 * Reads genes from BED, GTF, GFF3, MAGMA's table or a table with a header, told by the fields. If the file says which genes code for proteins, only those count. A
 * GTF without lines for genes, as UCSC's are, gives a gene for each group of its transcripts that overlap, since its copies share an id.
 */
public final class GeneFile {
    private static final int GFF_FIELDS = 9;
    private static final int LONGEST_INTRON = 1_200_000;
    private static final List<String> NAME_KEYS = List.of("gene_name", "Name", "gene", "gene_symbol", "gene_id", "ID");
    private static final List<String> PARENT_KEYS = List.of("gene_name", "gene", "gene_id");
    private static final List<String> TYPE_KEYS = List.of("gene_biotype", "gene_type", "biotype");
    private static final Pattern ATTRIBUTE = Pattern.compile("(\\w+)(?:=([^;]*)| +\"([^\"]*)\"| +([^;\\s]+))");
    private static final Pattern BUILD = Pattern.compile("(?i)\\b(GRCh3[78]|NCBI36|hg(18|19|38))\\b");
    private static final Pattern NO_DATA = Pattern.compile("\\s*|(track|browser)\\s.*");

    private final String file;
    private final Chromosomes chromosomes;
    private final NumberParser numbers = new NumberParser();
    private final List<Feature> genes = new ArrayList<>();

    /** By chromosome, gene and transcript. A transcript has several spans only if its id was given to copies too. */
    private final Map<List<String>, List<Feature>> transcripts = new HashMap<>();

    private @Nullable GeneColumns columns;
    private @Nullable String build;

    /** How many names the header has; 0 without one. */
    private int named;

    private long lineNumber;
    private boolean seenFields;

    private record Feature(String chromosome, Genes.Gene gene, boolean codes) {
        Feature and(Feature other) {
            return new Feature(
                    chromosome,
                    new Genes.Gene(
                            gene.name(),
                            Math.min(gene.start(), other.gene.start()),
                            Math.max(gene.end(), other.gene.end()),
                            gene.strand()),
                    codes || other.codes);
        }
    }

    private GeneFile(String file, Chromosomes chromosomes) {
        this.chromosomes = chromosomes;
        this.file = file;
    }

    public static Genes read(ByteSource source, int autosomes) throws IOException {
        return Numbering.read(autosomes, chromosomes -> read(source, chromosomes));
    }

    private static Genes read(ByteSource source, Chromosomes chromosomes) throws IOException {
        GeneFile reader = new GeneFile(source.name(), chromosomes);
        try (TextLines lines = new TextLines(source)) {
            for (String line = lines.next(); line != null && !line.startsWith("##FASTA"); line = lines.next()) {
                reader.take(line.replace("\ufeff", ""));
            }
        }
        return reader.genes();
    }

    private void take(String line) {
        lineNumber++;
        if (line.startsWith("#")) {
            if (!seenFields) {
                takeComment(line);
            }
        } else if (!NO_DATA.matcher(line).matches()) {
            String[] fields = fieldsOf(line);
            if (fields.length >= GFF_FIELDS
                    && position(fields[3]) > 0
                    && position(fields[4]) > 0
                    && position(fields[2]) < 0) {
                takeFeature(fields, line);
            } else if (!seenFields
                    && fields.length >= 3
                    && Arrays.stream(fields).allMatch(field -> position(field) < 0)) {
                takeHeader(Arrays.asList(fields));
            } else {
                takeRow(withoutRowName(Arrays.stream(fields).map(GeneFile::text).toList()), line);
            }
            seenFields = true;
        }
    }

    private void takeComment(String line) {
        // GENCODE's files for GRCh37 say that they were mapped to it from GRCh38.
        BUILD.matcher(line).results().forEach(found -> build = Builds.named(found.group()));
        // UCSC marks its header as a comment. Above BED, one changes nothing.
        columns = GeneColumns.ofHeader(Arrays.asList(fieldsOf(line.substring(1))))
                .filter(found -> line.contains("\t") && !found.startsAsBed())
                .orElse(null);
    }

    private void takeHeader(List<String> names) {
        named = names.size();
        columns = GeneColumns.ofHeader(names).orElse(null);
        if (columns == null && GeneColumns.isBioMarts(names)) {
            throw new InputException(
                    file + ", line " + lineNumber
                            + ": this table from BioMart lacks the genes' chromosome, start, end or name. Export it with those four.");
        }
    }

    /** BioMart's names hold spaces, and its cells may be empty. */
    private static String[] fieldsOf(String line) {
        String separator = line.indexOf('\t') >= 0
                ? "\t"
                : line.chars().filter(letter -> letter == ',').count() >= 3 && !line.matches("[^,]* \\d.*")
                        ? ","
                        : "[ ,;]+";
        return (separator.length() == 1 ? line : line.strip()).split(separator, -1);
    }

    /** R's write.table starts each row with its number, which has no name in the header. */
    private List<String> withoutRowName(List<String> fields) {
        boolean hasOne = columns != null
                && named > 0
                && fields.size() == named + 1
                && fields.get(0).matches("\\d+")
                && position(fields.get(columns.start() + 1)) >= 0
                && position(fields.get(columns.end() + 1)) >= position(fields.get(columns.start() + 1));
        return hasOne ? fields.subList(1, fields.size()) : fields;
    }

    private void takeRow(List<String> fields, String line) {
        GeneColumns layout =
                columns != null ? columns : GeneColumns.ofFirstRow(fields).orElseThrow(() -> unreadable(line));
        columns = layout;
        IntFunction<String> field = column -> column >= 0 && column < fields.size() ? fields.get(column) : "";
        String name = field.apply(layout.name()).isEmpty() ? field.apply(layout.id()) : field.apply(layout.name());
        int start = position(field.apply(layout.start()));
        int end = position(field.apply(layout.end()));
        if (start < 0 || end < start || (name.isEmpty() && layout.countsFromZero())) {
            throw unreadable(line);
        }
        // BioMart lists genes that have no name yet.
        if (!name.isEmpty()) {
            genes.add(new Feature(
                    chromosome(field.apply(layout.chromosome()), line),
                    new Genes.Gene(name, layout.countsFromZero() ? start + 1 : start, end, strandAmong(fields)),
                    fields.contains("protein_coding")));
        }
    }

    /** No other field of any layout is a lone sign. */
    private static int strandAmong(List<String> fields) {
        return (fields.contains("+") ? 1 : 0) - (fields.contains("-") ? 1 : 0);
    }

    private void takeFeature(String[] fields, String line) {
        boolean isGene = fields[2].equals("gene");
        if (!isGene && !genes.isEmpty()) {
            return;
        }
        Map<String, String> attributes = new HashMap<>();
        ATTRIBUTE
                .matcher(fields[GFF_FIELDS - 1])
                .results()
                .forEach(found -> attributes.putIfAbsent(
                        found.group(1),
                        found.group(2) != null
                                ? unescaped(found.group(2))
                                : Objects.requireNonNullElse(found.group(3), found.group(4))));
        Optional<String> name = first(attributes, isGene ? NAME_KEYS : PARENT_KEYS);
        if ((isGene && name.isEmpty()) || position(fields[4]) < position(fields[3])) {
            throw unreadable(line);
        }
        if (name.isPresent()) {
            Feature feature = new Feature(
                    chromosome(fields[0], line),
                    new Genes.Gene(name.get(), position(fields[3]), position(fields[4]), strandAmong(List.of(fields))),
                    fields[2].equals("CDS")
                            || first(attributes, TYPE_KEYS).orElse(fields[1]).equals("protein_coding"));
            if (isGene) {
                genes.add(feature);
            } else {
                List<String> key = List.of(
                        feature.chromosome(),
                        attributes.getOrDefault("gene_id", name.get()),
                        attributes.getOrDefault("transcript_id", ""));
                append(transcripts.computeIfAbsent(key, absent -> new ArrayList<>(1)), feature, LONGEST_INTRON);
            }
        }
    }

    /** Adds a feature to the last of some spans if the gap between them is no wider than given, and else after it. */
    private static void append(List<Feature> spans, Feature next, int widestGap) {
        Genes.Gene last = spans.isEmpty() ? null : spans.get(spans.size() - 1).gene();
        if (last != null
                && Math.max(
                                next.gene().start() - last.end(),
                                last.start() - next.gene().end())
                        <= widestGap) {
            spans.set(spans.size() - 1, spans.get(spans.size() - 1).and(next));
        } else {
            spans.add(next);
        }
    }

    private List<Feature> genesOfTranscripts() {
        Map<List<String>, List<Feature>> byGene = new HashMap<>();
        transcripts.forEach((key, spans) -> byGene.computeIfAbsent(key.subList(0, 2), absent -> new ArrayList<>())
                .addAll(spans));
        List<Feature> all = new ArrayList<>();
        for (List<Feature> spans : byGene.values()) {
            List<Feature> copies = new ArrayList<>();
            spans.stream()
                    .sorted(Comparator.comparingInt(span -> span.gene().start()))
                    .forEach(span -> append(copies, span, 0));
            all.addAll(copies);
        }
        return all;
    }

    private Genes genes() {
        Collection<Feature> all = genes.isEmpty() ? genesOfTranscripts() : genes;
        if (all.isEmpty()) {
            throw new InputException(file + ": the file holds no gene. Give a BED, GTF or GFF3 file of genes.");
        }
        boolean tells = all.stream().anyMatch(Feature::codes);
        return new Genes(
                all.stream()
                        .filter(feature -> feature.codes() || !tells)
                        .collect(Collectors.groupingBy(
                                Feature::chromosome, Collectors.mapping(Feature::gene, Collectors.toList()))),
                build);
    }

    private static Optional<String> first(Map<String, String> attributes, List<String> keys) {
        return keys.stream()
                .map(attributes::get)
                .filter(value -> value != null && !value.isEmpty())
                .findFirst();
    }

    /** GFF3 escapes as URLs do, but for the plus sign. */
    private static String unescaped(String value) {
        return URLDecoder.decode(value.strip().replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }

    private static String text(String field) {
        return field.replace("\"", "").strip();
    }

    /** Below 0 for anything but a position, or the 0 at which a BED file may start. */
    private int position(String field) {
        return text(field).isEmpty() || !Character.isDigit(text(field).charAt(0))
                ? Positions.IMPOSSIBLE
                : Positions.parse(ByteSlice.of(text(field)), numbers, false);
    }

    private String chromosome(String field, String line) {
        return Optional.ofNullable(chromosomes.of(ByteSlice.of(text(field)))).orElseThrow(() -> unreadable(line));
    }

    private InputException unreadable(String line) {
        return new InputException(
                file + ", line " + lineNumber + ": " + Words.quote(line)
                        + " is no gene. Give GTF or GFF3, BED with a chromosome, a start, an end and a name, or a table whose header names those.");
    }
}
