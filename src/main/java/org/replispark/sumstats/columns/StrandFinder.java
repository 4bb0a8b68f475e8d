package org.replispark.sumstats.columns;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.Signs;

/** Finds the column that gives the alleles' strand. One that may be theirs, and would turn some, is never passed over in silence. */
public final class StrandFinder {
    private static final Pattern OF_THE_VARIANT = Pattern.compile("snp|variant|marker");
    private static final Pattern OF_THE_GENOME = Pattern.compile("genom(e|ic)|hg|grch|grc|ch|ncbi|build|\\d\\d");
    private static final String[] FEATURES = {
        "gene",
        "genes",
        "symbol",
        "consequence",
        "transcript",
        "tss",
        "phenotype",
        "phe",
        "feature",
        "probe",
        "cp",
        "cpg",
        "exon",
        "intron"
    };

    private StrandFinder() {}

    /** Takes the strand, once the alleles are known; {@code inIds} says whether the ids hold alleles. */
    public static void find(Assignment chosen, boolean inIds) {
        List<SampleColumn> all = chosen.free(Meaning.STRAND).stream()
                .filter(column -> !column.words().has(FEATURES)
                        && column.fraction(value -> Signs.ofStrand(ByteSlice.of(value)) != 0) > 0)
                .toList();
        if (chosen.has(Role.STRAND) || all.isEmpty() || !chosen.has(Role.EFFECT_ALLELE)) {
            return;
        }
        List<SampleColumn> plain = all.stream().filter(StrandFinder::isPlain).toList();
        SampleColumn strand = (plain.isEmpty() ? all : plain).get(0);
        List<SampleColumn> ofGenes = Stream.concat(
                        chosen.free(), Stream.ofNullable(chosen.columns().get(Role.PHENOTYPE)))
                .filter(column -> column.words().has(FEATURES) && !column.means(Meaning.STRAND))
                .toList();
        boolean mayBeAGenes = strand.qualifiers().stream().noneMatch(OF_THE_VARIANT.asMatchPredicate());
        boolean isBesideAGene = ofGenes.stream().anyMatch(gene -> Math.abs(gene.index() - strand.index()) == 1);
        // A table of QTLs describes each gene, where a table of hits only names the nearest.
        boolean describesGenes = ofGenes.stream()
                .anyMatch(column -> column.words().has("start", "end", "tss", "id")
                        && !column.words().has("nearest", "closest"));
        boolean isForward = inIds || AlleleFinder.reference(chosen).isPresent();
        if (mayBeAGenes && ((isForward && !ofGenes.isEmpty()) || (describesGenes && isBesideAGene))) {
            return;
        }
        if (isForward) {
            warn(
                    chosen,
                    strand,
                    "is not used, since alleles that are called REF or stand in the ids are on the forward strand");
        } else if (mayBeAGenes && (describesGenes || isBesideAGene)) {
            warn(
                    chosen,
                    strand,
                    "stands beside a gene, so it is taken as the gene's, and the alleles as on the forward strand");
        } else if (plain.size() != 1) {
            warn(chosen, strand, "may not be the alleles' strand, so they are taken as on the forward one");
        } else {
            chosen.put(Role.STRAND, strand);
        }
    }

    private static boolean isPlain(SampleColumn column) {
        return column.qualifiers().stream()
                .allMatch(OF_THE_VARIANT.asMatchPredicate().or(OF_THE_GENOME.asMatchPredicate()));
    }

    private static void warn(Assignment chosen, SampleColumn strand, String doubt) {
        if (strand.fraction(value -> Signs.ofStrand(ByteSlice.of(value)) < 0) > 0) {
            chosen.warn(
                    "doubtful_strand",
                    strand.name() + " " + doubt + ".",
                    "If it is the alleles' strand, add " + chosen.options(Map.of(Role.STRAND, strand)) + ".");
        }
    }
}
