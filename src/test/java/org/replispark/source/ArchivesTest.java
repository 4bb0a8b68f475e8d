package org.replispark.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Packing;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** Valid archives are read, or refused by name. None is called corrupt. */
class ArchivesTest extends Workspace {
    private static final String ONE = "id\tz\na\t1";
    private static final String TWO = "id\tz\nb\t2\n";

    @Test
    void aTarOfChromosomesIsOneStudy() {
        byte[] tar = Packing.tar("ldl/ldl_chr1.txt", ONE, "ldl/md5sums.txt", "abc", "ldl/ldl_chrX.txt", TWO);
        assertThat(ids(write("a.tar", tar))).containsExactly("a", "b");
        assertThat(ids(write(
                        "b.tgz",
                        Packing.gzip(Packing.tar(
                                "1.gz",
                                Packing.gzip(ONE.getBytes(UTF_8)),
                                "22.gz",
                                Packing.gzip(TWO.getBytes(UTF_8)))))))
                .containsExactly("a", "b");
        inspect(write("c.tar", Packing.tar("chr1.txt", ONE, "chr2.txt", "z\tid\n2\tb")))
                .refused("a second header");
        // Cut between its files, it would lose a chromosome without a trace.
        inspect(write("d.tar", Arrays.copyOf(Packing.tar("chr1.txt", ONE + "\n".repeat(506), "chr2.txt", TWO), 1024)))
                .refused("truncated");
    }

    @Test
    void severalTablesAreNamedAndOneIsChosenAfterAHash() {
        Path tar = write("a#b.tar", Packing.tar("d/men.txt", ONE, "d/women.txt", TWO));
        inspect(tar).refused("d/men.txt, d/women.txt", tar + "#d/men.txt");
        assertThat(ids(tar + "#women.txt")).containsExactly("b");
        inspect(tar + "#children.txt").refused("no file 'children.txt'", "d/men.txt");
        inspect(write("b.tar", Packing.tar("study1.txt", ONE, "study2.txt", TWO)))
                .refused("more than one file");
        inspect(write("plain.tsv", ONE) + "#x").refused("no workbook or archive");
    }

    @Test
    void aWorkbooksSheetsAreAskedAboutAndServeAsStudiesAndAsTheStudySheet() {
        Path book = write(
                "supp.xlsx",
                Packing.xlsx(
                        "Discovery",
                        "Hits\n\nSNP\tZ\nrs1\t9\nrs2\thigh",
                        "Cohort B",
                        "SNP\tZ\nrs1\t-2.5",
                        "List",
                        "study\tpath\nd\tsupp.xlsx#Discovery\nb\tsupp.xlsx#cohort b"));
        inspect(book).refused("Discovery, Cohort B", book + "#Discovery");
        inspect(book + "#Other").refused("no worksheet 'Other'");

        Path result = run(book + "#Discovery", book + "#Cohort B");
        assertThat(variants(result).get(0).number("z_Cohort B")).isEqualTo(-2.5);
        assertThat(Rows.of(result.resolve("rejected.tsv")).get(0).count("line")).isEqualTo(5);
        assertThat(variants(run("--studies", book)).get(0).number("z_b")).isEqualTo(-2.5);
    }

    @Test
    void whatCannotBeReadIsNamed() {
        byte[] text = ONE.getBytes(UTF_8);
        assertThat(Stream.of(
                        inspect(write("a.zip", Packing.streamedZip(text, 14, text)))
                                .refused("LZMA"),
                        inspect(write("a.7z", HexFormat.of().parseHex("377abcaf271c0004")))
                                .refused("7z archive"),
                        inspect(write("a.xls", HexFormat.of().parseHex("d0cf11e0a1b11ae1")))
                                .refused("Save it as .xlsx")))
                .noneMatch(outcome -> outcome.err().contains("corrupt"));
        inspect(write(
                        "b.zip",
                        Packing.streamedZip(text, 0, ONE.replace('1', '7').getBytes(UTF_8))))
                .refused("checksum");
    }

    @Test
    void piecesOfASplitFileGetTheAdviceToJoinThem() throws IOException {
        byte[] whole = Files.readAllBytes(SAMPLE.resolveSibling("study1.tsv.gz"));
        inspect(write("s.tsv.gz.aa", Arrays.copyOf(whole, 100_000))).refused("Join the pieces");
        inspect(write("s.tsv.gz.002", Arrays.copyOfRange(whole, 100_000, whole.length)))
                .refused("Join the pieces");
        inspect(write("xab", "rs7\t1\t100\t0.5\nrs8\t1\t200\t0.1\n")).refused("Join the pieces");
    }

    @Test
    void anEmptyPartDoesNotCondemnItsFolder() {
        write("spark/part-00000", "");
        write("spark/part-00001", ONE);
        write("chromosomes/chr1.gz", Packing.gzip(new byte[0]));
        write("chromosomes/chr2", TWO);
        write("nothing/part-00000", "");

        assertThat(inspect(folder.resolve("spark")).succeeded().err()).isEmpty();
        assertThat(inspect(folder.resolve("chromosomes")).succeeded().err())
                .contains("empty, and were passed over", "chr1.gz");
        inspect(folder.resolve("nothing")).refused("is empty");
    }

    /** A task whose first block was followed by a damaged one used to start after both. */
    @Test
    void damageOrPlainGzipAmongBgzfBlocksIsFoundWhereverTheCutsFall() {
        byte[] text = ("id\tz\n" + "variant\t1\n".repeat(40)).getBytes(UTF_8);
        byte[] damaged = Packing.bgzf(text, 50);
        damaged[Packing.bgzf(Arrays.copyOf(text, 200), 50).length - 28] = 0;
        byte[] mixed = Packing.join(Packing.bgzf(text, 50), Packing.gzip(text), Packing.bgzf(text, 50));
        Path primary = table("p.tsv", "id z", "variant 9");
        for (int splitBytes : new int[] {400, 520, 640, 760}) {
            Map<String, String> small = Map.of("spark.replispark.splitBytes", "" + splitBytes);
            LocalSpark.with(small, () -> attempt(primary, write("damaged.gz", damaged)))
                    .refused("corrupt");
            LocalSpark.with(small, () -> attempt(primary, write("mixed.gz", mixed)))
                    .refused("plain gzip between BGZF blocks");
        }
    }

    private static Outcome inspect(Object location) {
        return Outcome.of("inspect", "--rows", location);
    }

    private static List<String> ids(Object location) {
        return Rows.parse(inspect(location).succeeded().out()).stream()
                .map(row -> row.text("id"))
                .toList();
    }
}
