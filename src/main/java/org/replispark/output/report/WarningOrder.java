package org.replispark.output.report;

import java.util.Comparator;
import java.util.List;
import org.replispark.Warning;

/** The order in which the report lists warnings. */
final class WarningOrder {
    /** Warnings by their codes, the gravest first: wrong signs, then void tests, then lost variants. The others follow. */
    private static final List<String> GRAVEST = List.of(
            "opposite_signs",
            "mixed_signs",
            "mirrored_frequencies",
            "different_phenotypes",
            "primary_conflicts",
            "outdated_reader",
            "harmonised_z",
            "not_centred",
            "other_strand",
            "preselected",
            "correlated_with_primary",
            "inside_primary",
            "no_weak_signals",
            "correlated_follow_ups",
            "q_like_p",
            "other_build",
            "wrong_build",
            "few_usable_rows",
            "few_matched",
            "conflicts",
            "deflation",
            "p_at_odds",
            "contradictory_rows",
            "opposite_sign_in_row",
            "assumed_effect_allele",
            "no_alleles",
            "effect_scale",
            "ld_build",
            "ld_mismatch",
            "ld_frequency",
            "ld_sparse",
            "genes_build",
            "not_found");

    static final Comparator<Warning> GRAVEST_FIRST = Comparator.comparingInt(
            warning -> GRAVEST.contains(warning.code()) ? GRAVEST.indexOf(warning.code()) : GRAVEST.size());

    private WarningOrder() {}
}
