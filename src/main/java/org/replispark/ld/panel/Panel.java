package org.replispark.ld.panel;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.compress.Compression;
import org.replispark.storage.InputFile;
import org.replispark.storage.Locations;
import org.replispark.storage.Storage;

/**
 * A reference panel whose files have been found, and whose headers are sound.
 *
 * @param location in full, as messages and results give it
 */
public record Panel(String location, List<PanelFile> files) implements Serializable {
    private static final Pattern PLINK = Pattern.compile("(.*)\\.(bed|bim|fam)");
    private static final Pattern VCF = Pattern.compile("(.*)\\.(vcf(\\.b?gz)?|bcf)");
    private static final Pattern PGEN = Pattern.compile("(.*)\\.(pgen|pvar(\\.zst)?|psam)");
    private static final Pattern BGEN = Pattern.compile("(.*)\\.bgen");

    /** The marks that tools put in a chromosome's place, and the wildcards. */
    private static final Pattern WILDCARD = Pattern.compile("(?i)\\{(chr|chrom)}|[@#*?]");

    private static final String CHROMOSOME = "(chr)?(\\d{1,2}|X|Y|XY|MT?)";

    /**
     * Finds the panel at a location: a PLINK prefix, one of its files, a VCF or a folder. For a file to each chromosome, the name has {@code {chr}} or
     * {@code *} in the chromosome's place, or ends just before it.
     */
    public static Panel find(Storage storage, String location) throws IOException {
        Path path = storage.resolve(location);
        Path parent = Objects.requireNonNullElse(path.getParent(), path);
        Map<String, InputFile> beside = filesIn(storage, parent);
        List<PanelFile> files = open(storage, beside, path.getName()::equals);
        if (files.isEmpty()
                && storage.status(path).filter(FileStatus::isDirectory).isPresent()) {
            files = open(storage, filesIn(storage, path), name -> true);
        } else if (files.isEmpty()) {
            files = open(storage, beside, patternOf(path.getName()).asMatchPredicate());
        }
        InputFile named = beside.get(path.getName());
        if (files.isEmpty()
                && named != null
                && Compression.sniff(named.source(storage).read(0, Compression.HEAD_BYTES), named.display())
                        == Compression.BGZF) {
            files = List.of(openVcf(storage, beside, path.getName()));
        }
        if (files.isEmpty()) {
            throw new InputException(location
                    + ": there is no reference panel here. Give the prefix of a .bed, .bim and .fam, or an indexed .vcf.gz."
                    + " If each chromosome has its own, write {chr} in its place.");
        }
        return new Panel(Locations.display(path), files);
    }

    private static Map<String, InputFile> filesIn(Storage storage, Path folder) throws IOException {
        Map<String, InputFile> files = new TreeMap<>();
        for (FileStatus entry : storage.list(folder)) {
            if (entry.isFile() && !entry.getPath().getName().startsWith(".")) {
                files.put(entry.getPath().getName(), InputFile.of(entry));
            }
        }
        return files;
    }

    private static Pattern patternOf(String name) {
        StringBuilder pattern = new StringBuilder();
        int from = 0;
        for (Matcher mark = WILDCARD.matcher(name); mark.find(); from = mark.end()) {
            pattern.append(Pattern.quote(name.substring(from, mark.start())))
                    .append(mark.group().equals("*") ? ".*" : mark.group().equals("?") ? "." : CHROMOSOME);
        }
        return Pattern.compile(pattern + Pattern.quote(name.substring(from)) + (from == 0 ? CHROMOSOME : ""));
    }

    /** Opens the files whose names, with or without their endings, are wanted. Where there are both, PLINK's are the quicker to read. */
    private static List<PanelFile> open(Storage storage, Map<String, InputFile> folder, Predicate<String> wanted)
            throws IOException {
        List<PanelFile> files = new ArrayList<>();
        List<String> prefixes = matching(folder, PLINK, wanted)
                .map(match -> match.group(1))
                .distinct()
                .toList();
        for (String prefix : prefixes) {
            // In a folder, a lone .bed may hold genes or regions.
            if (prefixes.size() == 1 || folder.containsKey(prefix + ".bim") || folder.containsKey(prefix + ".fam")) {
                files.add(openPlink(storage, folder, prefix));
            }
        }
        for (MatchResult match : files.isEmpty() ? matching(folder, VCF, wanted).toList() : List.<MatchResult>of()) {
            files.add(openVcf(storage, folder, match.group()));
        }
        if (files.isEmpty()) {
            refuse(
                    folder,
                    PGEN,
                    wanted,
                    "PLINK 2's pgen files are not read. Convert them with 'plink2 --pfile PREFIX --max-alleles 2 --make-bed --out NEW'.");
            refuse(
                    folder,
                    BGEN,
                    wanted,
                    "BGEN files are not read. Convert them with 'plink2 --bgen FILE ref-first --sample FILE.sample --make-bed --out NEW'.");
        }
        return files;
    }

    private static Stream<MatchResult> matching(Map<String, InputFile> folder, Pattern kind, Predicate<String> wanted) {
        return folder.keySet().stream()
                .map(kind::matcher)
                .filter(match -> match.matches() && (wanted.test(match.group()) || wanted.test(match.group(1))))
                .map(Matcher::toMatchResult);
    }

    private static void refuse(Map<String, InputFile> folder, Pattern kind, Predicate<String> wanted, String why) {
        matching(folder, kind, wanted).findFirst().ifPresent(match -> {
            throw new InputException(
                    Objects.requireNonNull(folder.get(match.group())).display() + ": " + why);
        });
    }

    private static PanelFile openPlink(Storage storage, Map<String, InputFile> folder, String prefix)
            throws IOException {
        InputFile bed = folder.get(prefix + ".bed");
        InputFile bim = folder.get(prefix + ".bim");
        InputFile fam = folder.get(prefix + ".fam");
        if (bed != null && bim != null && fam != null) {
            return PlinkFiles.open(storage, bed, bim, fam);
        }
        if (bed == null) {
            refuse(
                    folder,
                    PGEN,
                    prefix::equals,
                    "PLINK 2's pgen files are not read. Convert them with 'plink2 --bpfile PREFIX --make-bed --out NEW'.");
        }
        InputFile present =
                Stream.of(bed, bim, fam).filter(Objects::nonNull).findFirst().orElseThrow();
        throw new InputException(present.display() + ": there is no " + Words.printable(prefix)
                + (bed == null ? ".bed" : bim == null ? ".bim" : ".fam")
                + " beside it. A PLINK panel is a .bed, a .bim and a .fam with one prefix, none of them compressed.");
    }

    private static PanelFile openVcf(Storage storage, Map<String, InputFile> folder, String name) throws IOException {
        InputFile index = Stream.of(folder.get(name + ".tbi"), folder.get(name + ".csi"))
                .filter(Objects::nonNull)
                .max(Comparator.comparingLong(InputFile::modified))
                .orElse(null);
        return VcfFile.open(storage, Objects.requireNonNull(folder.get(name)), index);
    }

    public List<InputFile> inputs() {
        return files.stream().flatMap(file -> file.inputs().stream()).toList();
    }

    /** How many people's genotypes count, in the file that has most. */
    public int founders() {
        return files.stream().mapToInt(PanelFile::founders).max().orElseThrow();
    }
}
