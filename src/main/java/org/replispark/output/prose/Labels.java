package org.replispark.output.prose;

import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.loci.Caution;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.PooledVerdict;
import org.replispark.analysis.loci.Reason;
import org.replispark.analysis.pi1.Pi1Caution;

/** What readers are shown in place of the codes of leads.tsv, and what each means. */
public final class Labels {
    private Labels() {}

    /** A few words for a table's cell, and a sentence for its legend. */
    public record Label(String text, String meaning) {}

    /** A locus's verdict in γ studies: that it replicates, which is null, or why it does not. */
    public static Label of(@Nullable Reason reason) {
        if (reason == null) {
            return new Label("Replicated", "The effect is shown in the required number of studies.");
        }
        return switch (reason) {
            case POOLED_ONLY ->
                new Label(
                        "Pooled only",
                        "It passes the usual test of the pooled studies, but is not shown in the required number of them.");
            case INCONCLUSIVE ->
                new Label(
                        "Inconclusive",
                        "The follow-up does not confirm the effect, and is not shown to contradict it.");
            case SMALLER_EFFECT ->
                new Label(
                        "Smaller effect",
                        "The pooled effect is significantly smaller than the primary's, and may be nothing.");
            case OPPOSITE_EFFECT ->
                new Label("Opposite effect", "The pooled effect is significant in the opposite direction.");
            case TOO_FEW_STUDIES ->
                new Label("Too few studies", "Fewer than the required number of studies have any one of its variants.");
            case ABSENT -> new Label("Absent", "No follow-up study has any of its variants.");
        };
    }

    /** The same for a locus, which may have failed for no reason that can be named. */
    public static Label of(Locus locus) {
        return locus.isReplicated() || locus.verdict().reason() != null
                ? of(locus.verdict().reason())
                : new Label("Not replicated", "The effect is not shown in the required number of studies.");
    }

    public static Label of(PooledVerdict.Call call) {
        return switch (call) {
            case BONFERRONI ->
                new Label(
                        "Bonferroni",
                        "The one-sided pooled p is at most α over the number of loci that any follow-up study has.");
            case NOMINAL -> new Label("Nominal", "The one-sided pooled p is at most α.");
            case SAME_DIRECTION ->
                new Label("Same direction", "The pooled effect is in the tested direction, but not significant.");
            case OPPOSITE_DIRECTION ->
                new Label("Opposite direction", "The pooled effect is not in the tested direction.");
        };
    }

    public static Label of(Caution caution) {
        return switch (caution) {
            case POOLED_OPPOSITE ->
                new Label(
                        "pooled effect opposite",
                        "Some studies replicate it, but the pooled effect is in the opposite direction.");
            case NOT_SIGNIFICANT_IN_PRIMARY ->
                new Label("not significant in the primary", "Its p-value in the primary study is above α.");
            case FREQUENCY_MISMATCH ->
                new Label(
                        "frequencies at odds",
                        "A study's allele frequency is far from the primary's: it may have the other strand, or another variant.");
            case WEAKER_NEIGHBOUR ->
                new Label(
                        "weaker neighbour",
                        "Too few studies have the lead, and the variant that stands for it has under 0.9 of its |z|: it may be another signal.");
            case NOT_INDEPENDENT ->
                new Label(
                        "may not be independent",
                        "Its weak LD with a stronger signal nearby accounts for half or more of its Z-score in the primary: it may be no signal of its own.");
            case INDEPENDENCE_UNKNOWN ->
                new Label(
                        "independence unknown",
                        "A stronger signal is nearby, and the reference panel lacks the lead of one of the two: they may be one signal, counted twice.");
            case HETEROGENEITY ->
                new Label(
                        "strong heterogeneity",
                        "The follow-up studies' effects differ beyond chance, with an I² of 75% or more.");
        };
    }

    public static String of(Pi1Caution caution) {
        return switch (caution) {
            case CUT_AT_P -> "cut at a p-value";
            case FEW_LEADS -> "too few leads";
            case SHARED_SAMPLES -> "inflated by shared samples";
        };
    }

    /** A locus's cautions in one cell; empty if it has none. */
    public static String cautionsOf(Locus locus) {
        return locus.cautions().stream().map(caution -> of(caution).text()).collect(Collectors.joining("; "));
    }
}
