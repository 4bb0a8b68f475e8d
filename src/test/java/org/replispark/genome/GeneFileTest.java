package org.replispark.genome;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.replispark.InputException;
import org.replispark.Limits;
import org.replispark.io.bytes.ByteSource;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Numbering;
import org.replispark.sumstats.variant.Site;
import org.replispark.testing.Packing;

/** Each file holds the invented genes ONE at 101 to 200 and TWO at 401 to 500, in its format's own counting. */
class GeneFileTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "track name=genes~chr1>100>200>ONE>0>+~chr1>400>500>TWO>0>-",
                "chrom start end name~1 100 200 ONE~1 400 500 TWO",
                "#!genome-build GRCh37.p13~1>e>gene>101>200>.>+>.>gene_id \"G1\"; gene_name \"ONE\"; gene_biotype \"protein_coding\";~1>e>exon>101>320>.>+>.>gene_id \"G1\";"
                        + "~1>e>gene>290>310>.>+>.>gene_id \"G3\"; gene_name \"LINC\"; gene_biotype \"lincRNA\";~1>e>gene>401>500>.>+>.>gene_id \"TWO\"; gene_type \"protein_coding\";",
                "##gff-version 3~NC_000001.11>r>region>1>999>.>+>.>ID=r~NC_000001.11>r>gene>101>200>.>+>.>ID=gene-1;Name=%4FNE;gene_biotype=protein_coding"
                        + "~1>r>gene>290>310>.>+>.>ID=g3;Name=MIR;biotype=miRNA~1>r>gene>401>500>.>+>.>ID=g2;Name=TWO;biotype=protein_coding~##FASTA~ACGT",
                "chr1>u>exon>101>120>.>+>.>gene_id \"ONE\";~chr1>u>CDS>180>200>.>+>0>gene_id \"ONE\";~chr1>u>exon>290>310>.>+>.>gene_id \"MIR\";~chr1>u>CDS>401>500>.>+>0>gene_id \"TWO\";"
            })
    void eachFormatGivesTheNearestProteinCodingGene(String text) throws IOException {
        Genes genes = read(text);

        assertThat(IntStream.of(100, 101, 200, 201, 300, 301, 500)
                        .mapToObj(position -> genes.nearest(new Site(null, Contig.of("1"), position, null, null))))
                .map(gene -> gene.name() + " " + gene.distance())
                .containsExactly("ONE 1", "ONE 0", "ONE 0", "ONE 1", "ONE 100", "TWO 100", "TWO 0");
        assertThat(genes.nearest(new Site(null, Contig.of("2"), 100, null, null)))
                .isNull();
        assertThat(genes.build()).isEqualTo(text.contains("GRCh37") ? "GRCh37" : null);
    }

    @Test
    void aTieGoesToTheFirstName() throws IOException {
        assertThat(read("1>0>100>B~1>50>60>A~1>0>100>C").nearest(new Site(null, Contig.of("1"), 55, null, null)))
                .isEqualTo(new Genes.Nearest("A", 0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1>100>200|line 1",
                "1>100>200>A~1>x>y>B|line 2",
                "1>300>200>A|line 1",
                "1>25.001>65.001>A~1>1>2>B|line 1",
                "~# nothing|holds no gene"
            })
    void whatIsNoGeneIsRefused(String text, String saying) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(saying);
    }

    private static Genes read(String text) throws IOException {
        return GeneFile.read(
                ByteSource.of(
                        "genes",
                        Packing.gzip(text.replace('~', '\n').replace('>', '\t').getBytes(UTF_8))),
                Numbering.UNSTATED);
    }

    @Test
    void aGenesCopiesStayApart() throws IOException {
        String line = "chr1\trefGene\texon\t%d\t%d\t.\t+\t.\tgene_id \"MIR1\"; transcript_id \"%s\";\n";
        Genes genes = read(line.formatted(100, 200, "NR_1")
                + line.formatted(900, 1000, "NR_1")
                + line.formatted(50_000, 50_100, "NR_1_2")
                + line.formatted(9_000_000, 9_000_100, "NR_1"));

        assertThat(genes.byChromosome().get("1"))
                .containsExactlyInAnyOrder(
                        new Genes.Gene("MIR1", 100, 1000, 1),
                        new Genes.Gene("MIR1", 50_000, 50_100, 1),
                        new Genes.Gene("MIR1", 9_000_000, 9_000_100, 1));
    }

    /** MAGMA, BioMart and R's ranges count from 1. */
    @Test
    void tablesThatAreNotBedAreReadByTheirOwnColumns() throws IOException {
        for (String table : List.of(
                "7\t2\t100\t200\t+\tABC\n",
                "ABC 2 100 200\n",
                "Gene stable ID\tGene start (bp)\tGene end (bp)\tChromosome/scaffold name\tGene name\nENSG1\t100\t200\t2\tABC\n",
                "Chromosome/scaffold name,Gene start (bp),Gene end (bp),Strand,Gene name\n2,100,200,-1,ABC\n2,300,400,1,\n",
                "Chromosome/scaffold name,Transcript start (bp),Transcript end (bp),Gene stable ID,Gene name\n2,100,200,ENSG1,ABC\n",
                "Chromosome Name,Gene Start (bp),Gene End (bp),Ensembl Gene ID,Associated Gene Name\n2,100,200,ENSG1,ABC\n",
                "ensembl_gene_id chromosome_name start_position end_position hgnc_symbol\n1 ENSG1 2 100 200 ABC\n",
                "#bin\tname\tchrom\tstrand\ttxStart\ttxEnd\tname2\n585\tNM_1\tchr2\t+\t99\t200\tABC\n",
                "#chr\tstart\tend\tphenotype_id\tgene_id\n2\t99\t200\tABC\tENSG1\n",
                "seqnames start end width strand gene_name\nchr2 100 200 101 + ABC\n",
                "chrom start end name\nchr2 99 200 ABC\n")) {
            assertThat(read(table).byChromosome())
                    .as(table)
                    .isEqualTo(Map.of("2", List.of(new Genes.Gene("ABC", 100, 200, table.contains("+") ? 1 : 0))));
        }
    }

    @Test
    void aNumberOrASignIsNoGenesName() {
        for (String table :
                List.of("1\t990\t1010\t+\tENSG01\tABC\n", "1\t990\t1010\t-1\tABC\n", "chr1\t990\t1010\t20\n")) {
            assertThatThrownBy(() -> read(table))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("line 1");
        }
    }

    @Test
    void anEndlessLineIsRefused() {
        assertThatThrownBy(() -> read("x".repeat(3 * Limits.LINE_BYTES)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("8 MiB");
    }

    @Test
    void aTableFromBioMartWithoutNamesIsNotTakenForBed() {
        assertThatThrownBy(
                        () -> read("Chromosome/scaffold name>Gene start (bp)>Gene end (bp)>Gene type~2>100>200>lncRNA"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("BioMart");
    }
}
