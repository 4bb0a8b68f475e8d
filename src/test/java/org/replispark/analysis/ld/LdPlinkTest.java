package org.replispark.analysis.ld;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Bed;
import org.replispark.testing.Plink;
import org.replispark.testing.Prerequisites;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** Clumps and proxies on real genotypes of the 1000 Genomes Project, against PLINK 1.9. The Z-scores are random, since only their order matters. */
class LdPlinkTest extends Workspace {
    private static final int DISTANCE = 250_000;
    private static final double SELECTED_FROM = 5.5;

    private Plink plink() {
        return new Plink(folder);
    }

    private static Path shared(String prefix) {
        return Prerequisites.shared("data/ld").resolve(prefix);
    }

    @Test
    void theLdlClumpsAreThoseThatPlinkGave() {
        List<Rows.Line> expected = Rows.of(Prerequisites.shared("expected/ldl-clumps.tsv"));
        for (String r2 : List.of("0.1", "0.5")) {
            Path result = run(
                    shared("ldl_EUR.in-panel.tsv"),
                    Prerequisites.shared("data/ldl/ldl_SAS.tsv.gz"),
                    "--select-p",
                    r2.equals("0.1") ? "5e-8,1e-4" : "1e-4",
                    "--ld",
                    shared("eur-ldl"),
                    "--clump-r2",
                    r2);
            Function<Rows.Line, String> clump =
                    row -> row.number("select_p") + " " + row.joined("chrom", "lead_pos", "n_selected");
            assertThat(leads(result).stream().map(clump))
                    .containsExactlyElementsOf(expected.stream()
                            .filter(row -> row.text("clump_r2").equals(r2))
                            .map(clump)
                            .toList());
        }
    }

    @Test
    void onTheWholeLdlFileNoHitIsDroppedAndEachRegionsTopVariantLeads() {
        Path result = run(
                "--studies",
                Prerequisites.shared("data/ldl/studies.tsv"),
                "--primary",
                "EUR",
                "--select-p",
                "5e-8",
                "--ld",
                shared("eur-ldl"));
        List<Rows.Line> leads = leads(result);
        List<Rows.Line> byDistance = Rows.of(Prerequisites.shared("expected/ldl-leads.tsv")).stream()
                .filter(row -> row.count("gamma") == 2)
                .toList();
        assertThat(leads.stream().map(row -> row.joined("chrom", "lead_pos")))
                .containsAll(byDistance.stream()
                        .map(row -> row.joined("chrom", "lead_pos"))
                        .toList())
                .hasSizeGreaterThan(byDistance.size());
        assertThat(leads.stream().mapToLong(row -> row.count("n_selected")).sum())
                .isEqualTo(variants(result).size());
        // The panel covers three of the regions, and is otherwise sound.
        assertThat(Rows.text(result.resolve("run.json")))
                .containsOnlyOnce("\"ld_")
                .contains("\"ld_sparse\"");
    }

    /** The dense panel, and a copy of it on X, with males, children, heterozygous males and 3% of the genotypes missing. */
    private Bed awkwardPanel() throws IOException {
        Bed real = Bed.read(shared("eur-chr1"));
        Set<String> seen = new HashSet<>();
        Bed panel = real.only(fields ->
                fields[Bed.ID].startsWith("rs") && seen.add(fields[Bed.ID]) && seen.add(fields[Bed.POSITION]));
        panel = new Bed(new ArrayList<>(panel.variants()), panel.people(), new ArrayList<>(panel.codes()));
        Random random = new Random(1);
        panel.people().forEach(person -> person[4] = random.nextBoolean() ? "1" : "2");
        for (int variant = 0, count = panel.variants().size(); variant < count; variant++) {
            String[] onX = panel.variants().get(variant).clone();
            onX[Bed.CHROM] = "23";
            onX[Bed.ID] = onX[Bed.ID].replace("rs", "rs9");
            onX[Bed.POSITION] = Integer.toString(Integer.parseInt(onX[Bed.POSITION]) + 5_000_000);
            byte[] codes = panel.codes().get(variant).clone();
            for (int person = 0; person < codes.length; person++) {
                boolean isMale = panel.people().get(person)[4].equals("1");
                codes[person] =
                        isMale && codes[person] == 2 && person % 10 > 0 ? (byte) (person % 2 * 3) : codes[person];
            }
            panel.variants().add(onX);
            panel.codes().add(codes);
        }
        panel.codes()
                .forEach(codes -> IntStream.range(0, codes.length)
                        .filter(person -> random.nextDouble() < 0.03)
                        .forEach(person -> codes[person] = 1));
        return panel;
    }

    /** A third of the variants are hits, no two alike. Every other row has the panel's alleles the other way round. */
    private Path primaryOf(Bed panel) {
        Random random = new Random(2);
        List<String> rows = new ArrayList<>();
        List<String> forPlink = new ArrayList<>(List.of("SNP P"));
        for (String[] variant : panel.variants()) {
            double z = (random.nextInt(3) == 0 ? SELECTED_FROM + 3 * random.nextDouble() : random.nextDouble())
                    * (random.nextBoolean() ? 1 : -1);
            rows.add(row(variant, random.nextBoolean(), z));
            forPlink.add(variant[Bed.ID] + " " + 2 * new NormalDistribution().cumulativeProbability(-Math.abs(z)));
        }
        table("primary.assoc", forPlink);
        return study("primary", rows.toArray(String[]::new));
    }

    private static String row(String[] variant, boolean isSwapped, double z) {
        return String.join(
                " ",
                variant[Bed.ID],
                variant[Bed.CHROM],
                variant[Bed.POSITION],
                variant[isSwapped ? Bed.SECOND : Bed.FIRST],
                variant[isSwapped ? Bed.FIRST : Bed.SECOND],
                Double.toString(z));
    }

    private Path followUp(String name, Bed panel) {
        Random random = new Random(3);
        return study(
                name,
                panel.variants().stream()
                        .map(variant -> row(variant, random.nextBoolean(), random.nextGaussian()))
                        .toArray(String[]::new));
    }

    private Path runOn(Path primary, Path followUp, Path panel) {
        return run(
                primary,
                followUp,
                "--select-p",
                "5e-8",
                "--ld",
                panel,
                "--locus-distance",
                DISTANCE,
                "--clump-r2",
                0.2,
                "--repetitions",
                0);
    }

    @Test
    @Tag("slow")
    void clumpsAndProxiesEqualPlinksWithMissingGenotypesChildrenAndX() throws IOException {
        Bed panel = awkwardPanel();
        for (int child = 0; child < 40; child++) {
            panel.people().get(child)[2] = "father";
        }
        Path prefix = panel.write(folder.resolve("panel"));
        Path primary = primaryOf(panel);
        Path clumped = plink().run(
                        "clumps",
                        "--bfile",
                        prefix,
                        "--clump",
                        folder.resolve("primary.assoc"),
                        "--clump-p1",
                        "5e-8",
                        "--clump-p2",
                        "5e-8",
                        "--clump-r2",
                        0.2,
                        "--clump-kb",
                        DISTANCE / 1000);
        Map<String, String> expected = new HashMap<>();
        for (Rows.Line clump : Plink.table(Plink.with(clumped, ".clumped"))) {
            expected.put(clump.text("SNP"), clump.text("SNP"));
            Pattern.compile("rs\\d+")
                    .matcher(clump.text("SP2"))
                    .results()
                    .forEach(member -> expected.put(member.group(), clump.text("SNP")));
        }
        Set<String> leads = Set.copyOf(expected.values());
        // The follow-up study lacks every lead, and a third of the rest.
        Bed kept = panel.only(
                variant -> !leads.contains(variant[Bed.ID]) && Integer.parseInt(variant[Bed.POSITION]) % 3 > 0);
        Path followUp = followUp("follow", kept);

        Path result = runOn(primary, followUp, prefix);

        assertThat(variants(result).stream()
                        .collect(Collectors.toMap(row -> row.text("id"), row -> row.text("lead_id"))))
                .isEqualTo(expected);
        assertThat(leads(result).stream()
                        .collect(Collectors.groupingBy(row -> row.text("chrom"), Collectors.counting())))
                .hasEntrySatisfying("1", count -> assertThat(count).isGreaterThan(30))
                .hasEntrySatisfying("X", count -> assertThat(count).isGreaterThan(30));
        List<Rows.Line> pairs = Stream.of("1", "23")
                .flatMap(chromosome -> strongPairs(prefix, chromosome).stream())
                .toList();
        requireProxies(leads(result), pairs, Rows.of(primary), Rows.of(followUp));
    }

    /**
     * Without "dprime", PLINK would give the correlation of the genotypes and not that of the haplotypes. On X, the table of
     * 1.90b6.26 agrees with its own {@code --ld} only if the fileset has no other chromosome, no child and no heterozygous male.
     */
    private List<Rows.Line> strongPairs(Path panel, String chromosome) {
        Path alone = plink().run(
                        "alone",
                        "--bfile",
                        panel,
                        "--chr",
                        chromosome,
                        "--filter-founders",
                        "--set-hh-missing",
                        "--make-bed");
        Path pairs = plink().run(
                        "pairs",
                        "--bfile",
                        alone,
                        "--r2",
                        "in-phase",
                        "dprime",
                        "--ld-window",
                        99_999,
                        "--ld-window-kb",
                        DISTANCE / 1000,
                        "--ld-window-r2",
                        0.8);
        return Plink.table(Plink.with(pairs, ".ld"));
    }

    /** Empty if the pair is not the lead's. */
    private static String partnerOf(Rows.Line lead, Rows.Line pair) {
        return pair.text("SNP_A").equals(lead.text("lead_id"))
                ? pair.text("SNP_B")
                : pair.text("SNP_B").equals(lead.text("lead_id")) ? pair.text("SNP_A") : "";
    }

    private static void requireProxies(
            List<Rows.Line> leads, List<Rows.Line> pairs, List<Rows.Line> primary, List<Rows.Line> followUp) {
        Map<String, Rows.Line> has =
                followUp.stream().collect(Collectors.toMap(row -> row.text("id"), Function.identity()));
        Map<String, Integer> checked = new HashMap<>();
        for (Rows.Line lead : leads) {
            Optional<Rows.Line> best = pairs.stream()
                    .filter(pair -> has.containsKey(partnerOf(lead, pair)))
                    .min(Comparator.comparingDouble((Rows.Line pair) -> -pair.number("R2"))
                            .thenComparingLong(pair -> Math.abs(pair.count("BP_B") - pair.count("BP_A"))));
            assertThat(lead.text("proxy_follow"))
                    .isEqualTo(best.map(pair -> partnerOf(lead, pair)).orElse("NA"));
            if (best.isPresent()) {
                Rows.Line own = Rows.where(primary, "id", lead.text("lead_id"));
                Rows.Line proxy = has.get(partnerOf(lead, best.get()));
                // PLINK writes the two haplotypes that are in phase, each as the first variant's allele and then the
                // second's.
                List<Rows.Line> both =
                        own.count("pos") < proxy.count("pos") ? List.of(own, proxy) : List.of(proxy, own);
                Set<String> inPhase =
                        Set.copyOf(List.of(best.get().text("PHASE").split("/", -1)));
                boolean agrees = inPhase.equals(Stream.of("effect_allele", "other_allele")
                        .map(allele -> both.get(0).text(allele) + both.get(1).text(allele))
                        .collect(Collectors.toSet()));
                assertThat(lead.number("proxy_r2_follow"))
                        .as("%s", best.get())
                        .isCloseTo(best.get().number("R2"), within(1e-6));
                assertThat(lead.number("z_follow")).isEqualTo((agrees ? 1 : -1) * proxy.number("z"));
                assertThat(lead.joined("id", "proxy_allele_follow"))
                        .isEqualTo(lead.text("lead_id") + " " + proxy.text(agrees ? "effect_allele" : "other_allele"));
                checked.merge(lead.text("chrom") + agrees, 1, Integer::sum);
            }
        }
        assertThat(checked).hasSize(4);
    }

    @Test
    @Tag("slow")
    void swappedAllelesAVcfAndAFileForEachChromosomeChangeNothing() throws IOException {
        Bed panel = awkwardPanel();
        Path primary = primaryOf(panel);
        Path followUp = followUp("follow", panel.only(variant -> Integer.parseInt(variant[Bed.POSITION]) % 2 > 0));
        Path prefix = plink().run(
                        "clean",
                        "--bfile",
                        panel.write(folder.resolve("panel")),
                        "--set-hh-missing",
                        "--keep-allele-order",
                        "--make-bed");
        Path result = runOn(primary, followUp, prefix);
        assertThat(Rows.of(result.resolve("cohorts.tsv")).get(0).count("n_proxies"))
                .isGreaterThan(20);

        IntStream.range(0, panel.variants().size())
                .filter(variant -> variant % 3 > 0)
                .forEach(panel::swap);
        for (String chromosome : List.of("1", "23")) {
            panel.only(variant -> variant[Bed.CHROM].equals(chromosome))
                    .write(folder.resolve("swapped.chr" + chromosome));
        }
        for (Path other : List.of(
                folder.resolve("swapped.chr{chr}"),
                plink().asVcf(prefix, "tabix", false),
                plink().asVcf(prefix, "csi", true))) {
            assertThat(Rows.results(runOn(primary, followUp, other)))
                    .as("%s", other)
                    .isEqualTo(Rows.results(result));
        }
    }
}
