package org.replispark.analysis.result;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.decide.PooledEffect;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.loci.CohortRecord;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.analysis.loci.PooledVerdict;
import org.replispark.analysis.pi1.CohortPi1;
import org.replispark.genome.Genes;
import org.replispark.stats.effects.MetaAnalysis;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.dialect.EffectScale;
import org.replispark.sumstats.variant.Site;
import org.replispark.table.Table;

/** The columns of the results about the primary's loci. Their names are a promise, and docs/outputs.md explains each. */
public final class LocusTables {
    private LocusTables() {}

    /** A row for each setting. The shares need independent studies, so each row says whether that is in doubt. */
    public static Table<Finding> summary(Analysis analysis) {
        boolean hasDirection = !analysis.design().isTwoSided();
        return LocusTables.<Finding>ofSelection(Finding::setting)
                .integer("gamma", row -> row.setting().gamma())
                .integer("n_selected", Finding::selected)
                .integer("m", Finding::tested)
                .integer("replicated", Finding::replicated)
                .real("share", Finding::share)
                .integer(
                        "n_loci",
                        row -> row.loci().map(loci -> loci.loci().size()).orElse(null))
                .integer(
                        "loci_tested",
                        row -> row.loci().map(LocusFinding::tested).orElse(null))
                .integer(
                        "loci_replicated",
                        row -> row.loci().map(LocusFinding::replicated).orElse(null))
                .real(
                        "loci_share",
                        row -> row.loci().map(loci -> loci.share().estimate()).orElse(null))
                .real(
                        "loci_share_low",
                        row -> row.loci().map(loci -> loci.share().low()).orElse(null))
                .flag("share_unreliable", row -> analysis.overlap().spoilsEstimates())
                .integer(
                        "loci_found", row -> row.loci().map(LocusFinding::found).orElse(null))
                .integer(
                        "loci_pooled",
                        row -> row.loci()
                                .filter(loci -> hasDirection)
                                .map(loci -> loci.reaching(PooledVerdict.Call.BONFERRONI))
                                .orElse(null))
                .integer(
                        "loci_known",
                        row -> row.loci()
                                .filter(loci -> analysis.known().isPresent())
                                .map(loci -> loci.count(locus -> locus.known() != null))
                                .orElse(null))
                .integer(
                        "n_regions",
                        row -> row.loci()
                                .map(loci -> loci.regionsOf(locus -> true))
                                .orElse(null))
                .integer(
                        "regions_replicated",
                        row -> row.loci()
                                .map(loci -> loci.regionsOf(Locus::isReplicated))
                                .orElse(null))
                .integer("n_in_panel", row -> analysis.inPanel(row.setting()).orElse(null));
    }

    /** A row for each setting and phenotype, with the counts of the {@link #summary} and the phenotype's strongest locus. */
    public static Table<PhenotypeFinding> phenotypes(Analysis analysis) {
        Design design = analysis.design();
        boolean hasKnown = analysis.known().isPresent();
        return LocusTables.<PhenotypeFinding>ofSelection(PhenotypeFinding::setting)
                .integer("gamma", row -> row.setting().gamma())
                .text("phenotype", PhenotypeFinding::phenotype)
                .integer("n_selected", PhenotypeFinding::selected)
                .integer("m", PhenotypeFinding::tested)
                .integer("replicated", PhenotypeFinding::replicated)
                .integer("n_loci", row -> row.lociThat(locus -> true))
                .integer(
                        "loci_tested",
                        row -> row.lociThat(locus -> locus.verdict().status() != Locus.Status.UNTESTED))
                .integer("loci_replicated", row -> row.lociThat(Locus::isReplicated))
                .integer("loci_found", row -> row.lociThat(locus -> locus.studies() > 0))
                .integer(
                        "loci_pooled",
                        row -> design.isTwoSided()
                                ? null
                                : row.lociThat(locus -> locus.pooled().reaches(PooledVerdict.Call.BONFERRONI)))
                .integer("loci_known", row -> hasKnown ? row.lociThat(locus -> locus.known() != null) : null)
                .text(
                        "lead_id",
                        row -> row.strongest(design)
                                .filter(any -> design.primary() != null)
                                .map(locus -> locus.leadSite().label())
                                .orElse(null))
                .real(
                        "neg_log10_primary_p",
                        row -> row.strongest(design)
                                .map(locus -> Normal.negLog10(Normal.logBothTails(
                                        locus.lead().variant().primaryZ())))
                                .orElse(null));
    }

    /**
     * The leads.
     *
     * @param studies the primary if there is one, and then the follow-up studies
     * @param scale that of the first of them
     */
    public static Table<Locus> leads(List<String> studies, List<String> followUps, @Nullable EffectScale scale) {
        Table<Locus> locus = LocusTables.<Locus>ofSelection(Locus::setting)
                .integer("gamma", row -> row.setting().gamma())
                .text("lead_id", row -> row.leadSite().label())
                .integer("lead_pos", row -> ResultTables.positive(row.leadSite().position()))
                .integer("start", row -> ResultTables.positive(row.extent().start()))
                .integer("end", row -> ResultTables.positive(row.extent().end()))
                .integer("n_selected", row -> row.extent().variants())
                .text("gene", row -> gene(row).map(Genes.Nearest::name).orElse(null))
                .text("id", row -> row.site().id())
                .text("chrom", row -> row.site().chromosome())
                .integer("pos", row -> ResultTables.positive(row.site().position()))
                .text("effect_allele", row -> row.site().effectAllele())
                .text("other_allele", row -> row.site().otherAllele());
        Table<Locus> judged = withPrimaryEffect(locus, Locus::variant)
                .real(
                        "neg_log10_primary_p",
                        row -> Normal.negLog10(Normal.logBothTails(row.variant().primaryZ())))
                .real("primary_beta_corrected", row -> row.tested().correctedBeta())
                .integer("n_studies", Locus::studies)
                .symbols("directions", Locus::directions)
                .real("p_replication", row -> Math.exp(row.verdict().logP()))
                .real(
                        "neg_log10_p_replication",
                        row -> Normal.negLog10(row.verdict().logP()))
                .real("p_adjusted", row -> Math.exp(row.verdict().logAdjusted()))
                .real("r_value", row -> Math.exp(row.verdict().logRValue()))
                .text("status", row -> Words.label(row.verdict().status()));
        Table<Locus> byStudy = withPooled(judged, row -> row.tested().pooled())
                .text("direction", row -> ResultTables.direction(row.verdict().sign()))
                .integer(
                        "gene_distance",
                        row -> gene(row).map(Genes.Nearest::distance).orElse(null))
                .text("effect_scale", row -> EffectScale.labelOf(scale))
                .perStudy("beta", studies, row -> row.variant().inAll(Measure.BETA))
                .perStudy("se", studies, row -> row.variant().inAll(Measure.SE))
                .perStudy(
                        "p",
                        studies,
                        row -> Arrays.stream(row.variant().inAll(Measure.Z))
                                .map(z -> Math.exp(Normal.logBothTails(z)))
                                .toArray())
                .perStudy("eaf", studies, row -> row.variant().inAll(Measure.EAF))
                .perStudy("n", studies, row -> row.variant().inAll(Measure.N))
                .perStudy("z", studies, row -> row.variant().inAll(Measure.Z));
        return withLd(
                withVerdicts(byStudy)
                        .integer("region", Locus::region)
                        .text("phenotype", row -> row.site().phenotype()),
                followUps);
    }

    private static Table<Locus> withLd(Table<Locus> table, List<String> followUps) {
        int studies = followUps.size();
        return table.textPerStudy("proxy", followUps, row -> ofProxies(row, studies, Site::label))
                .perStudy("proxy_r2", followUps, row -> {
                    double[] values = new double[studies];
                    Arrays.fill(values, Double.NaN);
                    row.tested().proxies().forEach((study, proxy) -> values[study] = proxy.r2());
                    return values;
                })
                .textPerStudy("proxy_allele", followUps, row -> ofProxies(row, studies, Site::effectAllele))
                .flag(
                        "lead_in_panel",
                        row -> row.signal() == null ? null : row.signal().isLeadInPanel())
                .real(
                        "known_r2",
                        row -> row.known() == null ? null : row.known().r2());
    }

    private static @Nullable String[] ofProxies(Locus locus, int studies, Function<Site, @Nullable String> text) {
        @Nullable String[] texts = new String[studies];
        locus.tested().proxies().forEach((study, proxy) -> texts[study] = text.apply(proxy.site()));
        return texts;
    }

    private static Table<Locus> withVerdicts(Table<Locus> table) {
        return table.text("tested_as", row -> Words.label(row.testedAs()))
                .text("pooled_verdict", row -> labelOf(row.pooled().call()))
                .real("power", row -> row.pooled().power())
                .real("p_smaller", row -> row.pooled().pSmaller())
                .text("reason", row -> labelOf(row.verdict().reason()))
                .text(
                        "caution",
                        row -> row.cautions().isEmpty()
                                ? null
                                : row.cautions().stream().map(Words::label).collect(Collectors.joining(",")))
                .text(
                        "known_variant",
                        row -> row.known() == null ? null : row.known().variant())
                .integer(
                        "known_distance",
                        row -> row.known() == null ? null : row.known().distance())
                .real("pooled_p", row -> Math.exp(row.pooled().logP()))
                .real("neg_log10_pooled_p", row -> Normal.negLog10(row.pooled().logP()))
                .text("pooled_weights", row -> labelOf(row.pooled().weights()))
                .real("size_needed", row -> row.pooled().sizeNeeded());
    }

    private static @Nullable String labelOf(@Nullable Enum<?> constant) {
        return constant == null ? null : Words.label(constant);
    }

    public static Table<CohortRecord> cohorts(Analysis analysis) {
        Table<CohortRecord> table = LocusTables.<CohortRecord>ofSelection(CohortRecord::selection)
                .text("study", CohortRecord::study)
                .integer("n_leads", CohortRecord::leads)
                .integer("n_found", CohortRecord::found)
                .integer("same_direction", CohortRecord::sameDirection)
                .real("sign_p", CohortRecord::signP)
                .integer("nominal", CohortRecord::nominal)
                .integer("bonferroni", CohortRecord::bonferroni)
                .real("expected_nominal", CohortRecord::expectedNominal)
                .real("slope", row -> row.slope().value())
                .real("slope_se", row -> row.slope().se())
                .real("ratio", row -> row.ratio().value())
                .real("ratio_se", row -> row.ratio().se())
                .text(
                        "departing",
                        row -> row.departing().isEmpty()
                                ? null
                                : row.departing().stream()
                                        .limit(CohortRecord.MOST_DEPARTING)
                                        .map(lead ->
                                                Locus.pairName(lead.variant().site()))
                                        .collect(Collectors.joining(",")));
        return withPi1(table.integer("n_proxies", CohortRecord::proxies), analysis::pi1Of);
    }

    private static Table<CohortRecord> withPi1(
            Table<CohortRecord> table, Table.Projection<CohortRecord, CohortPi1> own) {
        return table.real("pi1", row -> own.of(row).pi1().estimate())
                .real("pi1_low", row -> own.of(row).pi1().low())
                .real("pi1_high", row -> own.of(row).pi1().high())
                .real("pi1_smoothed", row -> own.of(row).pi1().smoothed())
                .text("pi1_caution", row -> labelOf(own.of(row).caution()))
                .integer("n_missing", row -> own.of(row).missing())
                .real("maf_found", row -> own.of(row).mafFound())
                .real("maf_missing", row -> own.of(row).mafMissing());
    }

    static <T> Table<T> withPrimaryEffect(Table<T> table, Table.Projection<T, Variant> variant) {
        return table.real("primary_beta", row -> variant.of(row).inPrimary(Measure.BETA))
                .real("primary_se", row -> variant.of(row).inPrimary(Measure.SE));
    }

    static <T> Table<T> withPooled(Table<T> table, Table.Projection<T, PooledEffect> pooled) {
        Table<T> fixed = withEstimate(
                        table, "meta", row -> pooled.of(row).followUps().fixed())
                .real("het_p", row -> pooled.of(row).followUps().heterogeneityP())
                .real("i2", row -> pooled.of(row).followUps().inconsistency());
        return withEstimate(
                        withEstimate(
                                fixed,
                                "random",
                                row -> pooled.of(row).followUps().random()),
                        "combined",
                        row -> pooled.of(row).combined())
                .real("het_q", row -> pooled.of(row).followUps().q())
                .real(
                        "neg_log10_meta_p",
                        row -> Normal.negLog10(
                                pooled.of(row).followUps().fixed().logP()))
                .real(
                        "neg_log10_combined_p",
                        row -> Normal.negLog10(pooled.of(row).combined().logP()));
    }

    private static <T> Table<T> withEstimate(
            Table<T> table, String name, Table.Projection<T, MetaAnalysis.Estimate> estimate) {
        return table.real(name + "_beta", row -> estimate.of(row).beta())
                .real(name + "_se", row -> estimate.of(row).se())
                .real(name + "_p", row -> Math.exp(estimate.of(row).logP()));
    }

    private static <T> Table<T> ofSelection(Table.Projection<T, Setting> setting) {
        return Table.<T>empty()
                .real("q", row -> setting.of(row).q())
                .real("select_p", row -> setting.of(row).selectP());
    }

    private static Optional<Genes.Nearest> gene(Locus row) {
        return Optional.ofNullable(row.tested().gene());
    }
}
