package org.replispark.output.workbook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.dhatim.fastexcel.Workbook;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.loci.CohortRecord;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.result.Analysis;
import org.replispark.output.prose.Answers;
import org.replispark.output.workbook.Sheets.StudyResult;

/** Makes tables.xlsx: the loci, each study's results at them, each cohort's record, and a legend. Its numbers are rounded only by their formats. */
public final class PaperTables {
    /** A supplement holds no more, and the TSV files have all. */
    private static final int MOST_LOCI = 10_000;

    private static final int MOST_RESULTS = 50_000;

    private final Analysis analysis;
    private final Design design;
    private final List<Locus> loci;
    private final Sheets sheets;
    private final Legend legend = new Legend();

    private PaperTables(Analysis analysis) {
        this.analysis = analysis;
        design = analysis.design();
        int most = Math.max(1, MOST_LOCI / analysis.findings().size());
        loci = analysis.findings().stream()
                .flatMap(finding -> finding.loci().stream())
                .flatMap(found -> strongest(found.loci(), most).stream())
                .toList();
        sheets = new Sheets(analysis, Effects.of(analysis.effectScale(), loci));
    }

    /** The workbook of an analysis that has loci. */
    public static byte[] of(Analysis analysis) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "replispark", null)) {
            workbook.setGlobalDefaultFont("Arial", 10);
            workbook.setCompressionLevel(Deflater.BEST_SPEED);
            new PaperTables(analysis).addTo(workbook);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** At most so many, those that are strongest in the primary, in their order. */
    private static List<Locus> strongest(List<Locus> all, int most) {
        double[] sizes = all.stream()
                .mapToDouble(locus -> Math.abs(locus.lead().variant().primaryZ()))
                .toArray();
        return IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -sizes[i]))
                .limit(most)
                .sorted()
                .map(all::get)
                .toList();
    }

    private void addTo(Workbook workbook) throws IOException {
        String cut = loci.size() < analysis.loci().size() ? " Only the strongest are here; leads.tsv has all." : "";
        String selection = Answers.selection(design.settings().get(0), design).replace("<=", "≤");
        String one = "Replication " + Answers.where(design.settings().get(0), design)
                + (selection.isEmpty() ? "." : " of the loci selected " + selection + ".");
        int settings = (design.tiers() > 1 ? 1 : 0) + (design.gammas().size() > 1 ? 1 : 0);
        boolean hasGenes = loci.stream().anyMatch(locus -> locus.tested().gene() != null);
        int naming = 1 + (hasGenes ? 1 : 0) + (design.hasPhenotypes() ? 1 : 0);
        Sheet<Locus> main = sheets.mainTable();
        legend.add(
                main,
                main.addTo(
                        workbook,
                        (settings == 0 ? one : "Replication of the loci, in each setting.") + cut,
                        loci,
                        settings + naming));

        List<Locus> distinct = List.copyOf(loci.stream()
                .collect(Collectors.toMap(Locus::site, Function.identity(), (first, second) -> first, TreeMap::new))
                .values());
        int studies = design.studies().size();
        List<Locus> fitting = strongest(distinct, Math.max(1, MOST_RESULTS / studies));
        Sheet<StudyResult> results = sheets.studyResults();
        legend.add(
                results,
                results.addTo(
                        workbook,
                        "Each study's result at the tested variants."
                                + (fitting.size() < distinct.size()
                                        ? " Only the strongest are here; leads.tsv has all."
                                        : cut),
                        fitting.stream()
                                .flatMap(locus ->
                                        IntStream.range(0, studies).mapToObj(study -> new StudyResult(locus, study)))
                                .toList(),
                        naming));
        if (!analysis.cohorts().isEmpty()) {
            Sheet<CohortRecord> cohorts = CohortSheet.of(analysis);
            legend.add(
                    cohorts,
                    cohorts.addTo(workbook, "Each follow-up study's record at the leads.", analysis.cohorts(), 1));
        }
        legend.addTo(workbook, analysis, loci);
    }
}
