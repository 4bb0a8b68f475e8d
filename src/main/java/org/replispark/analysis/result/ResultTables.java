package org.replispark.analysis.result;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.context.VariantList;
import org.replispark.analysis.decide.Pi0Estimate;
import org.replispark.analysis.decide.VariantResult;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.match.MatchCounts.Event;
import org.replispark.analysis.overlap.Overlap;
import org.replispark.analysis.qc.StudyAccount;
import org.replispark.analysis.segments.ReplicatedSegment;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.dialect.EffectScale;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.table.Table;

/** The columns of the results. Their names are a promise to users' scripts; docs/outputs.md explains each. */
public final class ResultTables {
    private static final double INTERVAL_TAIL = 0.025;

    private ResultTables() {}

    /** A malformed row and its study, if it names one. */
    public record RejectedRow(@Nullable String study, RowCounts.Rejected row) {}

    public static Table<Pi0Estimate> pi0() {
        return Table.<Pi0Estimate>empty()
                .real("q", row -> row.setting().q())
                .integer("gamma", row -> row.setting().gamma())
                .real("lambda", row -> row.exact().lambda())
                .integer("n_primary", Pi0Estimate::primaryTests)
                .integer("n_selected", Pi0Estimate::selected)
                .integer("m", Pi0Estimate::tested)
                .real("pi0_lfc", row -> row.exact().lfc())
                .real("pi0_rand", row -> row.exact().randomizedMean())
                .real("pi0_rand_sd", row -> row.exact().randomizedSd())
                .real("pi0_rand_mc", Pi0Estimate::monteCarloMean)
                .real("pi0_rand_mc_sd", Pi0Estimate::monteCarloSd)
                .integer("repetitions", row -> row.draws().observations())
                .real("pi0_rand_mc_low", row -> row.monteCarloQuantile(INTERVAL_TAIL))
                .real("pi0_rand_mc_high", row -> row.monteCarloQuantile(1 - INTERVAL_TAIL))
                .integer(
                        "n_randomized",
                        row -> row.exact().m() == row.tested() ? row.exact().randomized() : null)
                .real("select_p", row -> row.setting().selectP());
    }

    public static Table<VariantResult> variants(Design design) {
        return variants(design.followUps(), design.reportsEffects());
    }

    public static Table<VariantResult> variants(List<String> followUps, boolean withEffects) {
        Table<VariantResult> table = Table.<VariantResult>empty()
                .real("q", row -> row.setting().q())
                .integer("gamma", row -> row.setting().gamma())
                .text("id", row -> row.site().id())
                .text("chrom", row -> row.site().chromosome())
                .integer("pos", row -> positive(row.site().position()))
                .text("effect_allele", row -> row.site().effectAllele())
                .text("other_allele", row -> row.site().otherAllele())
                .real("primary_z", row -> row.variant().primaryZ())
                .text("direction", ResultTables::direction)
                .integer("n_studies", row -> row.context().studies())
                .real("p_lfc", row -> row.estimation().lfc())
                .real("neg_log10_p_lfc", row -> Normal.negLog10(row.estimation().logLfc()))
                .flag("randomized", row -> row.estimation().randomized())
                .real("p_rand", row -> row.estimation().pRand())
                .real("p_replication", row -> Math.exp(row.logP()))
                .real("neg_log10_p_replication", row -> Normal.negLog10(row.logP()))
                .real("p_adjusted", row -> Math.exp(row.verdict().logAdjusted()))
                .flag("replicated", row -> row.verdict().replicated())
                .integer("min_studies", VariantResult::minStudies)
                .integer("locus", row -> positive(row.verdict().segment()))
                .real(
                        "neg_log10_p_rand",
                        row -> Normal.negLog10(row.estimation().logPRand()))
                .real(
                        "neg_log10_p_adjusted",
                        row -> Normal.negLog10(row.verdict().logAdjusted()))
                .perStudy("z", followUps, row -> row.variant().z())
                .real("select_p", row -> row.setting().selectP());
        if (withEffects) {
            table = LocusTables.withPooled(
                            LocusTables.withPrimaryEffect(table, VariantResult::variant),
                            row -> row.context().pooled())
                    .perStudy("beta", followUps, row -> row.variant().inFollowUps(Measure.BETA))
                    .perStudy("se", followUps, row -> row.variant().inFollowUps(Measure.SE));
        }
        return table.text("lead_id", row -> row.context().lead())
                .text("phenotype", row -> row.site().phenotype());
    }

    /** The segments of replicated variants. Only a run that selects by p-value, or has phenotypes, gets a column for that. */
    public static Table<ReplicatedSegment> segments(Design design) {
        Table<ReplicatedSegment> table = Table.<ReplicatedSegment>empty()
                .real("q", locus -> locus.lead().setting().q())
                .integer("gamma", locus -> locus.lead().setting().gamma())
                .integer("locus", ReplicatedSegment::number)
                .text("chrom", ReplicatedSegment::chromosome)
                .integer("start", ReplicatedSegment::start)
                .integer("end", ReplicatedSegment::end)
                .integer("n_variants", ReplicatedSegment::variants)
                .text("lead_id", locus -> locus.lead().site().id())
                .integer("lead_pos", locus -> locus.lead().site().position())
                .text("effect_allele", locus -> locus.lead().site().effectAllele())
                .text("other_allele", locus -> locus.lead().site().otherAllele())
                .text("direction", locus -> direction(locus.lead()))
                .real("p_replication", locus -> Math.exp(locus.lead().logP()))
                .real(
                        "neg_log10_p_replication",
                        locus -> Normal.negLog10(locus.lead().logP()))
                .real("p_adjusted", locus -> Math.exp(locus.lead().verdict().logAdjusted()))
                .integer("min_studies", locus -> locus.lead().minStudies());
        if (!design.selectPs().isEmpty()) {
            table = table.real("select_p", locus -> locus.lead().setting().selectP());
        }
        return design.hasPhenotypes()
                ? table.text("phenotype", locus -> locus.lead().site().phenotype())
                : table;
    }

    public static Table<Overlap.Pair> overlap() {
        return Table.<Overlap.Pair>empty()
                .text("study1", pair -> pair.studies().first())
                .text("study2", pair -> pair.studies().second())
                .real("floor", pair -> pair.studies().floor().value())
                .real("floor_se", pair -> pair.studies().floor().se())
                .text("verdict", pair -> Words.label(pair.studies().floor().verdict()))
                .real("r", Overlap.Pair::r)
                .integer("n_variants", pair -> pair.studies().floor().variants());
    }

    public static Table<StudyAccount> studies(Overlap overlap) {
        Table<StudyAccount> table = Table.<StudyAccount>empty()
                .text("study", StudyAccount::name)
                .integer("rows", study -> study.counts().rows())
                .integer("usable", study -> study.counts().usable());
        table = withSkipped(table, EnumSet.range(Skip.MALFORMED, Skip.LOW_INFO));
        table = table.integer("selected", study -> study.matches().selected())
                .integer("matched", study -> study.matches().of(Event.MATCHED));
        for (Event reason : List.of(Event.ABSENT, Event.ALLELE_MISMATCH, Event.CONFLICT, Event.PALINDROMIC)) {
            table = table.integer(
                    "unmatched_" + Words.label(reason), study -> study.matches().of(reason));
        }
        for (Event detail : List.of(Event.SWAPPED, Event.STRAND_FLIPPED, Event.DUPLICATED)) {
            table = table.integer(Words.label(detail), study -> study.matches().of(detail));
        }
        table = table.integer("zero_p", study -> study.counts().noted(RowCounts.Note.ZERO_P))
                .real("lambda_gc", study -> study.profile().inflation())
                .real("sign_agreement", study -> study.matches().signAgreement())
                .text("role", study -> study.name() == null ? null : study.isPrimary() ? "primary" : "follow-up")
                .text("dialect", study -> study.description().dialect())
                .text("statistic", study -> study.description().statistic())
                .text("columns", study -> study.description().columnList());
        // A new column goes last, wherever its like stand.
        table = withSkipped(table, EnumSet.range(Skip.ROUNDED_EFFECT, Skip.MULTIALLELIC));
        for (RowCounts.Note note :
                List.of(RowCounts.Note.BOUNDED_P, RowCounts.Note.OPPOSITE_SIGN, RowCounts.Note.CONTRADICTORY)) {
            table = table.integer(Words.label(note), study -> study.counts().noted(note));
        }
        table = withSkipped(table, EnumSet.of(Skip.UNLIFTED))
                .integer("unmatched_unlifted", study -> study.matches().of(Event.UNLIFTED))
                .integer("respelt", study -> study.matches().of(Event.RESPELT))
                .text("matched_by", StudyAccount::way)
                .text("build", StudyAccount::build)
                .text(
                        "effect_scale",
                        study -> EffectScale.labelOf(study.description().effect()))
                .real(
                        "precision_kept",
                        study -> study.name() == null || study.isPrimary()
                                ? Double.NaN
                                : overlap.lossOf(study.name())
                                        .map(Overlap.Loss::kept)
                                        .orElse(1.0));
        return withSkipped(table, EnumSet.range(Skip.MISSING_PHENOTYPE, Skip.OTHER_PHENOTYPE));
    }

    private static Table<StudyAccount> withSkipped(Table<StudyAccount> before, Set<Skip> reasons) {
        Table<StudyAccount> table = before;
        for (Skip reason : reasons) {
            table = table.integer(
                    "skipped_" + Words.label(reason), study -> study.counts().skipped(reason));
        }
        return table;
    }

    public static Table<RejectedRow> rejected() {
        return Table.<RejectedRow>empty()
                .text("study", RejectedRow::study)
                .text("file", rejected -> rejected.row().file())
                .integer("line", rejected -> rejected.row().line())
                .text("reason", rejected -> rejected.row().reason())
                .text("text", rejected -> rejected.row().text());
    }

    public static Table<VariantList.Entry> notFound() {
        return Table.<VariantList.Entry>empty()
                .integer("line", VariantList.Entry::line)
                .text("variant", entry -> entry.site().label());
    }

    public static @Nullable String direction(VariantResult row) {
        return direction(row.sign());
    }

    static @Nullable String direction(int sign) {
        return sign == 0 ? null : sign > 0 ? "+" : "-";
    }

    static @Nullable Integer positive(int value) {
        return value > 0 ? value : null;
    }
}
