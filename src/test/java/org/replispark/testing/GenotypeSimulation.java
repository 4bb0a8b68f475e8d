package org.replispark.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.replispark.stats.random.Seed;
import org.replispark.synthetic.GenotypedMarker;
import org.replispark.synthetic.LinkedRegion;
import org.replispark.synthetic.Marker;
import org.replispark.synthetic.Position;
import org.replispark.synthetic.StudyModel;
import org.replispark.synthetic.SyntheticVariant;

/**
 * Studies with a known truth, simulated over the genotypes of any PLINK .bed as {@code generate --panel} does over its own.
 * They have the panel's common autosomal SNVs, in regions that are simulated apart. A gap as long as a region is left out
 * between any two, so that the studies ignore hardly any LD.
 */
public final class GenotypeSimulation {
    private static final double LEAST_FREQUENCY = 0.02;
    /** The copies of the .bim's first allele, by a person's two bits. */
    private static final byte[] DOSAGES = {2, GenotypedMarker.MISSING, 1, 0};

    private final StudyModel model;
    private final List<String> ids;
    private final List<SyntheticVariant> variants = new ArrayList<>();
    private final Map<String, Truth> truths = new HashMap<>();

    /**
     * A variant's truth, for the .bim's first allele.
     *
     * @param correlations its genotypes' correlation with each causal variant of its region
     */
    public record Truth(SyntheticVariant variant, Map<SyntheticVariant, Double> correlations) {}

    /**
     * @param effects picks a region's causal variants: what each adds to its own Z-score in each study, by its index there
     */
    public GenotypeSimulation(
            Path prefix,
            int regionBases,
            StudyModel model,
            BiFunction<LinkedRegion, UniformRandomProvider, Map<Integer, double[]>> effects)
            throws IOException {
        this.model = model;
        List<String[]> bim = Files.readAllLines(Path.of(prefix + ".bim")).stream()
                .map(line -> line.split("\\s+", -1))
                .toList();
        this.ids = bim.stream().map(cells -> cells[1]).toList();
        UniformRandomProvider random = Seed.of(model.seed()).stream();
        for (List<GenotypedMarker> genotypes : regions(prefix, bim, regionBases)) {
            LinkedRegion region = new LinkedRegion(genotypes);
            Map<Integer, double[]> causal = effects.apply(region, random);
            List<SyntheticVariant> drawn = region.draw(model, causal, random);
            for (int index = 0; index < drawn.size(); index++) {
                Map<SyntheticVariant, Double> correlations = new LinkedHashMap<>();
                for (int other : causal.keySet()) {
                    correlations.put(drawn.get(other), region.correlation(index, other));
                }
                truths.put(idOf(drawn.get(index)), new Truth(drawn.get(index), correlations));
            }
            variants.addAll(drawn);
        }
    }

    public List<SyntheticVariant> variants() {
        return variants;
    }

    /** By the .bim's id, which the studies also have. */
    public Truth truthOf(String id) {
        return Objects.requireNonNull(truths.get(id), id);
    }

    public String idOf(SyntheticVariant variant) {
        return ids.get((int) variant.marker().number());
    }

    /** Writes the studies, all of 10,000 people, and returns their sheet. */
    public Path write(Path folder) throws IOException {
        Files.createDirectories(folder);
        StringBuilder sheet = new StringBuilder("study\tpath\n");
        for (int study = 0; study < model.studies(); study++) {
            StringBuilder rows = new StringBuilder("id\tchrom\tpos\teffect_allele\tother_allele\teaf\tbeta\tse\n");
            for (SyntheticVariant variant : variants) {
                if (variant.isIn(study)) {
                    rows.append(row(variant, study)).append('\n');
                }
            }
            String name = model.names().get(study);
            Files.writeString(folder.resolve(name + ".tsv"), rows);
            sheet.append(name).append('\t').append(name).append(".tsv\n");
        }
        return Files.writeString(folder.resolve("studies.tsv"), sheet);
    }

    private String row(SyntheticVariant variant, int study) {
        Marker marker = variant.marker();
        int effect = variant.swapped()[study] ? 1 : 0;
        double frequency = effect == 0 ? marker.frequency() : 1 - marker.frequency();
        double se = 1 / Math.sqrt(2 * frequency * (1 - frequency) * 10_000);
        return String.join(
                "\t",
                Outcome.words(
                        idOf(variant),
                        marker.at().chromosome(),
                        marker.at().position(),
                        marker.alleles().charAt(effect),
                        marker.alleles().charAt(1 - effect),
                        (float) frequency,
                        (float) ((effect == 0 ? 1 : -1) * variant.z()[study] * se),
                        (float) se));
    }

    private static List<List<GenotypedMarker>> regions(Path prefix, List<String[]> bim, int regionBases)
            throws IOException {
        int people = Files.readAllLines(Path.of(prefix + ".fam")).size();
        byte[] bed = Files.readAllBytes(Path.of(prefix + ".bed"));
        Map<String, List<GenotypedMarker>> regions = new LinkedHashMap<>();
        for (int number = 0; number < bim.size(); number++) {
            String[] cells = bim.get(number);
            long position = Long.parseLong(cells[3]);
            String alleles = cells[4] + cells[5];
            if (position / regionBases % 2 == 1
                    || !cells[0].matches("[1-9]|1[0-9]|2[0-2]")
                    || !alleles.matches("[ACGT]{2}")) {
                continue;
            }
            byte[] dosages = new byte[people];
            int copies = 0;
            int called = 0;
            for (int person = 0; person < people; person++) {
                dosages[person] =
                        DOSAGES[(bed[3 + number * ((people + 3) / 4) + person / 4] >> (2 * (person % 4))) & 3];
                if (dosages[person] != GenotypedMarker.MISSING) {
                    copies += dosages[person];
                    called++;
                }
            }
            double frequency = copies / (2.0 * called);
            if (Math.min(frequency, 1 - frequency) >= LEAST_FREQUENCY) {
                Marker marker =
                        new Marker(number, new Position(Integer.parseInt(cells[0]), position), alleles, frequency);
                regions.computeIfAbsent(cells[0] + ":" + position / regionBases, key -> new ArrayList<>())
                        .add(new GenotypedMarker(marker, dosages));
            }
        }
        return List.copyOf(regions.values());
    }
}
