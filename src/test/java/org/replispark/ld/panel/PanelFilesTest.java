package org.replispark.ld.panel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.replispark.InputException;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.text.LineReader;
import org.replispark.storage.Storage;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Numbering;
import org.replispark.testing.Bed;
import org.replispark.testing.Plink;
import org.replispark.testing.Prerequisites;
import org.replispark.testing.Workspace;

/** Finding and reading panels, without Spark. The VCFs are compressed and indexed by htslib's own programs. */
class PanelFilesTest extends Workspace {
    private static final Storage STORAGE = new Storage(new Configuration(false));
    private static final Path SAMPLE_PANEL = Path.of("sample-ld", "panel");

    private Panel find(String name) throws IOException {
        return Panel.find(STORAGE, folder.resolve(name).toString());
    }

    private static List<Section> sectionsOf(PanelFile file, int parts) throws IOException {
        List<Section> all = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
            all.addAll(file.sections(STORAGE, Numbering.UNSTATED, part, parts));
        }
        return file.joined(all);
    }

    /** Each variant as its position, counted allele, other allele, copies and haplotypes. */
    private static List<String> read(PanelFile file, int parts, String chromosome, Windows windows) throws IOException {
        List<String> found = new ArrayList<>();
        List<Section> own = sectionsOf(file, parts).stream()
                .filter(section -> chromosome.equals(section.chromosome()))
                .toList();
        try (PanelReader reader = file.open(STORAGE, own)) {
            reader.read(
                    windows,
                    variant ->
                            found.add(variant.position() + " " + variant.site().effectAllele() + " "
                                    + variant.site().otherAllele() + " "
                                    + variant.genotypes().count() + "/"
                                    + variant.genotypes().haplotypes()));
        }
        return found;
    }

    private void refuses(String name, String... saying) {
        assertThatThrownBy(() -> read(find(name).files().get(0), 1, "1", Windows.ALL))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(saying);
    }

    /** Random genotypes at every hundredth base of chromosome 1, from the last position to the first if {@code descending}. */
    private static Bed random(int variants, int people, boolean descending) {
        Random random = new Random(4);
        Bed bed = new Bed(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        IntStream.range(0, people)
                .forEach(person -> bed.people().add(new String[] {"f", "p" + person, "0", "0", "2", "-9"}));
        for (int variant = 1; variant <= variants; variant++) {
            bed.variants().add(new String[] {
                "1",
                "rs" + variant,
                "0",
                Integer.toString(100 * (descending ? variants + 1 - variant : variant)),
                "A",
                "G"
            });
            byte[] codes = new byte[people];
            IntStream.range(0, people).forEach(person -> codes[person] = (byte) random.nextInt(4));
            bed.codes().add(codes);
        }
        return bed;
    }

    private static List<String> expected(Bed bed, int[] positions, int distance) {
        return IntStream.range(0, bed.variants().size())
                .filter(variant -> Arrays.stream(positions)
                        .anyMatch(position -> Math.abs(position
                                        - Integer.parseInt(bed.variants().get(variant)[Bed.POSITION]))
                                <= distance))
                .mapToObj(variant -> {
                    byte[] codes = bed.codes().get(variant);
                    int[] called = IntStream.range(0, codes.length)
                            .map(person -> codes[person])
                            .filter(code -> code != 1)
                            .toArray();
                    return bed.variants().get(variant)[Bed.POSITION] + " G A "
                            + Arrays.stream(called).map(Integer::bitCount).sum() + "/" + 2 * called.length;
                })
                .toList();
    }

    @Test
    void anyWindowsAndAnyCutsGiveTheVariantsWithinThem() throws IOException {
        Bed sorted = random(12_000, 37, false);
        Bed unsorted = random(12_000, 37, true);
        Path prefix = sorted.write(folder.resolve("sorted"));
        unsorted.write(folder.resolve("unsorted"));
        Plink plink = new Plink(folder);
        Path kept = plink.run("kept", "--bfile", prefix, "--keep-allele-order", "--recode", "vcf-iid", "bgz");
        Path vcf = Plink.with(kept, ".vcf.gz");
        plink.index(vcf, false);
        plink.index(Files.copy(vcf, folder.resolve("other.vcf.gz")), true);
        Random random = new Random(5);
        for (int round = 0; round < 25; round++) {
            int[] positions = random.ints(1 + random.nextInt(12), 1, 13_000)
                    .map(step -> 100 * step + random.nextInt(3) - 1)
                    .toArray();
            int distance = new int[] {0, 1, 150, 20_000}[round % 4];
            Windows windows = Windows.around(Arrays.stream(positions), distance);
            List<String> wanted = expected(sorted, positions, distance);
            assertThat(read(find("sorted").files().get(0), 1 + round, "1", windows))
                    .isEqualTo(wanted);
            assertThat(read(find("unsorted.bim").files().get(0), 1 + round, "1", windows))
                    .isEqualTo(expected(unsorted, positions, distance));
            // PLINK makes the .bim's last allele the VCF's reference, so there the other one is counted.
            List<String> flipped = wanted.stream()
                    .map(line -> line.split("[ /]", -1))
                    .map(cells -> cells[0] + " A G " + (Integer.parseInt(cells[4]) - Integer.parseInt(cells[3])) + "/"
                            + cells[4])
                    .toList();
            assertThat(read(find("kept.vcf.gz").files().get(0), 1, "1", windows))
                    .isEqualTo(flipped);
            assertThat(read(find("other").files().get(0), 1, "1", windows)).isEqualTo(flipped);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"eur.{chr}", "eur.@", "eur.#", "eur.", "eur.*", "eur.*.bed", "eur.{chr}.bim", "eur.?", "."})
    void aFileForEachChromosomeIsFoundHoweverToolsNameThem(String name) throws IOException {
        random(5, 8, false).write(folder.resolve("eur.1"));
        random(5, 8, false).write(folder.resolve("eur.X"));
        write("eur.1.log", "");
        write("genes.bed", "1\t5\t9\tA\n");
        assertThat(find(name).files())
                .map(PanelFile::display)
                .containsExactly(
                        folder.resolve("eur.1.bed").toString(),
                        folder.resolve("eur.X.bed").toString());
    }

    @ParameterizedTest
    @CsvSource({"23, X, 4/5", "X, X, 4/5", "25, X, 7/10", "chrXY, X, 7/10", "24, Y, 1/1", "26, MT, 7/10"})
    void onlyFoundersCountAndAMaleHasOneXOutsideThePseudoAutosomalRegions(
            String written, String chromosome, String counts) throws IOException {
        List<String[]> people = Stream.of("0 0 1", "0 0 1", "0 0 2", "0 0 0", "0 0 1", "dad 0 1")
                .map(rest -> ("f p " + rest + " -9").split(" ", -1))
                .toList();
        new Bed(List.<String[]>of(new String[] {written, "rs1", "0", "70000", "A", "G"}), people, List.of(new byte[] {
                    3, 2, 2, 3, 2, 3
                }))
                .write(folder.resolve("p"));
        assertThat(read(find("p").files().get(0), 1, chromosome, Windows.ALL)).containsExactly("70000 G A " + counts);
    }

    @Test
    void aBimMayHaveBlanksWindowsLineEndsAndNoCentimorgans() throws IOException {
        Bed bed = random(3, 9, false);
        bed.write(folder.resolve("p"));
        write(
                "p.bim",
                "chr1  " + "r".repeat(50) + " 100 a g\r\n\r\n  1\t" + "s".repeat(97)
                        + "\t0\t2e+02\tA\tG \r\n01 rs3 0.5 300 A G");
        assertThat(read(find("p").files().get(0), 2, "1", Windows.ALL)).isEqualTo(expected(bed, new int[] {200}, 100));
    }

    @Test
    void filesThatDoNotFitEachOtherAreRefused() throws IOException {
        Bed bed = random(200, 38, false);
        Path prefix = bed.write(folder.resolve("p"));
        List<String> fam = Files.readAllLines(Plink.with(prefix, ".fam"));
        List<String> bim = Files.readAllLines(Plink.with(prefix, ".bim"));
        Files.write(Plink.with(prefix, ".fam"), fam.subList(0, 37));
        refuses("p", "p.bed", "37 people", "genotypes of more people");
        write("p.fam", String.join("\n", fam) + "\nf q 0 0 1 -9\n");
        refuses("p", "39 people", "no genotypes for the last");
        Files.write(Plink.with(prefix, ".fam"), fam.subList(0, 26));
        refuses("p", "26 people", "no whole number of variants", "plink --make-bed");
        write("p.fam", "f p 0 0 1\nf\n");
        refuses("p", "p.fam, line 2");
        write("p.fam", "f p dad mum 1 -9\n".repeat(38));
        refuses("p", "--make-founders");
        Files.write(Plink.with(prefix, ".fam"), fam);
        Files.write(Plink.with(prefix, ".bim"), bim.subList(1, bim.size()));
        refuses("p", "199 variants and 38 people need 1,993 bytes, and it has 2,003");
        write("p.bim", String.join("\n", bim).replace("\t15000\t", "\tNA\t"));
        refuses("p", "p.bim, line 150", "'NA' where its position should be");
        // In 32 bits this would be 15000.
        write("p.bim", String.join("\n", bim).replace("\t15000\t", "\t4294982296\t"));
        refuses("p", "p.bim, line 150", "'4294982296' where its position should be");
        Files.delete(Plink.with(prefix, ".bim"));
        refuses("p", "there is no p.bim beside it");
    }

    @Test
    void otherFormatsAreRefusedWithTheCommandThatConvertsThem() throws IOException {
        Path bed = Plink.with(random(8, 8, false).write(folder.resolve("p")), ".bed");
        byte[] bytes = Files.readAllBytes(bed);
        bytes[2] = 0;
        Files.write(bed, bytes);
        refuses("p", "sample-major", "plink --bfile");
        write("p.bed", "1\t5\t9\tA\n");
        refuses("p", "no PLINK .bed");
        Stream.of("q.pgen", "q.pvar", "q.psam", "r.bgen").forEach(name -> write(name, "x"));
        refuses("q", "q.pgen", "plink2 --pfile");
        refuses("q.pgen", "plink2 --pfile");
        refuses("r.bgen", "plink2 --bgen");
        refuses("none/s", "there is no reference panel here");
        write("t.vcf", "##fileformat=VCFv4.2\n");
        refuses("t.vcf", "bgzip", "tabix -p vcf");
        assertThat(Panel.find(STORAGE, SAMPLE_PANEL.toString()).founders())
                .isEqualTo(Files.readAllLines(Plink.with(SAMPLE_PANEL, ".fam")).size());
    }

    private Path vcf(String name, String people, String... records) {
        Plink tools = new Plink(folder);
        Path text = write(
                name + ".vcf",
                "##fileformat=VCFv4.3\n"
                        + ("#CHROM POS ID REF ALT QUAL FILTER INFO" + people + "\n" + String.join("\n", records))
                                .replace(' ', '\t')
                        + "\n");
        tools.tool(Prerequisites.program("bgzip"), "-f", text);
        return Plink.with(text, ".gz");
    }

    private void indexed(String name, String people, String... records) {
        new Plink(folder).index(vcf(name, people, records), false);
    }

    @Test
    void aVcfsCallsMayBePhasedHaploidMissingOrOfSeveralAlleles() throws IOException {
        indexed(
                "v",
                " FORMAT a b c d",
                "chr1 10 . A G . . . GT:DP 0|1:9 1/1:3 1:2 ./.:0",
                "chr1 20 rs2 CA C,TA . . . GT 0/1 2|2 1/2 .",
                "chr2 5 . A G . . . GT 0/1 0/1 0/1 0/1");
        assertThat(read(find("v").files().get(0), 1, "1", Windows.ALL))
                .containsExactly("10 G A 4/5", "20 C CA 1/2", "20 T C 2/2");
    }

    /** An int would wrap 2^32 + 20 round to 20. tabix refuses such a line, so the record is read by itself. */
    @Test
    void aVcfsPositionBeyondAnIntIsRefused() throws IOException {
        indexed("v", " FORMAT a", "1 10 . A G . . . GT 0/1");
        VcfRecord record = new VcfRecord((VcfFile) find("v").files().get(0), Contig.of("1"));
        byte[] text = "1\t4294967316\t.\tA\tG\t.\t.\t.\tGT\t0/1\n".getBytes(UTF_8);
        try (LineReader lines = new LineReader(new ByteArrayInputStream(text), (byte) '\n', "v")) {
            assertThatThrownBy(() -> record.next(lines, ByteSlice.of("1")))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("has no position");
        }
    }

    @Test
    void aVcfThatCannotServeIsRefused() throws IOException {
        indexed("sites", "", "1 10 . A G . . .");
        refuses("sites", "no people");
        indexed("doses", " FORMAT a", "1 10 . A G . . . DS 0.5");
        refuses("doses", "1:10", "no called genotypes");
        indexed("short", " FORMAT a b", "1 10 . A G . . . GT 0/1");
        refuses("short", "fewer than the header's 2 people");
        vcf("bare", " FORMAT a", "1 10 . A G . . . GT 0/1");
        refuses("bare.vcf.gz", "no index", "tabix -p vcf");
        indexed("grown", " FORMAT a", "1 10 . A G . . . GT 0/1");
        Path grown = vcf("grown", " FORMAT a", "1 10 . A G . . . GT 0/1", "2 10 . A G . . . GT 0/1");
        refuses("grown", "not the index of");
        byte[] bytes = Files.readAllBytes(grown);
        Files.write(grown, Arrays.copyOf(bytes, bytes.length - 28));
        refuses("grown", "truncated");
    }
}
