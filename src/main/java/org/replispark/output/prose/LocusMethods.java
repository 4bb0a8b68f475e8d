package org.replispark.output.prose;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.result.Analysis;
import org.replispark.stats.effects.Weights;

/** The sentences of the methods paragraph on the loci, their verdicts and their effects. */
final class LocusMethods {
    private static final String R_VALUES =
            "Heller R, Bogomolov M, Benjamini Y (2014). Deciding whether follow-up studies have replicated findings in a preliminary large-scale omics study. Proc Natl Acad Sci USA 111:16262–16267.";
    private static final String RANDOM_EFFECTS =
            "DerSimonian R, Laird N (1986). Meta-analysis in clinical trials. Control Clin Trials 7:177–188.";
    private static final String WINNERS_CURSE =
            "Ghosh A, Zou F, Wright FA (2008). Estimating odds ratios in genome scans: an approximate conditional likelihood approach. Am J Hum Genet 82:1064–1074.";
    private static final String PLINK =
            "Chang CC, Chow CC, Tellier LCAM, Vattikuti S, Purcell SM, Lee JJ (2015). Second-generation PLINK: rising to the challenge of larger and richer datasets. GigaScience 4:7.";

    private final Analysis analysis;
    private final Design design;
    private final List<Locus> leads;
    private final UnaryOperator<String> cite;

    /** @param cite gives a reference's number in the text, and adds it to the list */
    LocusMethods(Analysis analysis, UnaryOperator<String> cite) {
        this.analysis = analysis;
        this.cite = cite;
        design = analysis.design();
        leads = analysis.loci();
    }

    String sentences() {
        return String.join(
                " ",
                leads.isEmpty() ? "" : loci(),
                leads.isEmpty() || design.isTwoSided() ? "" : verdicts(),
                effects());
    }

    private String loci() {
        return clumping()
                + (leads.stream().allMatch(locus -> locus.lead().proxies().isEmpty())
                        ? ""
                        : LdSentences.proxyMethod(design))
                + (leads.stream().anyMatch(lead -> !Double.isNaN(lead.verdict().logRValue()))
                        ? " Their r-values " + cite.apply(R_VALUES) + " were computed with c2 = 1/2 and l00 = 0."
                        : "")
                + (design.files().genes() == null
                        ? ""
                        : design.hasPhenotypes()
                                ? " Each locus was annotated with its nearest gene."
                                : " Loci are named after the nearest gene.")
                + (design.files().known() == null
                        ? ""
                        : " A locus was called known if a reported variant lay within "
                                + Answers.kilobases(design) + " kb of its lead"
                                + (design.ld().primary() == null
                                        ? ""
                                        : " and the reference panel did not show their r² to be at most "
                                                + Words.decimal(design.ld().knownR2()))
                                + (design.hasPhenotypes() ? ", whatever the phenotype." : "."));
    }

    private String clumping() {
        if (design.hasList()) {
            return "Each listed variant was taken as a locus"
                    + (design.hasPhenotypes() ? " of each of its phenotypes." : ".");
        }
        if (Answers.standAlone(analysis)) {
            return "For want of positions, each selected " + Answers.unit(design) + " was taken as a locus.";
        }
        String distance = Answers.kilobases(design) + " kb";
        String among =
                " and these were tested and adjusted in the same way among themselves, so that the error rate holds for loci.";
        if (design.hasOneLead()) {
            return "Each phenotype was taken as one locus, led by its most significant variant in the primary study. It was represented by "
                    + (design.locusDistance() == 0
                            ? "that variant,"
                            : "its most significant variant within " + distance
                                    + " of the lead that at least γ follow-up studies had,")
                    + among;
        }
        String how = analysis.hasSignals()
                ? "as PLINK does " + cite.apply(PLINK) + ", at r² > "
                        + Words.decimal(design.ld().clumpR2()) + " within " + distance + " in "
                        + LdSentences.describe(
                                Objects.requireNonNull(design.ld().primary()))
                        + "; a variant that the panel lacked joined the locus of the nearest one that it had, or else was clumped by distance. Loci with leads within "
                        + distance + " of each other were counted as one region. Each locus"
                : "within " + distance + " of the most significant ones. Each";
        return "Loci were formed from the primary study alone, by clumping "
                + (design.hasPhenotypes() ? "each phenotype's" : "the") + " selected variants " + how
                + " was represented by its most significant variant that at least γ follow-up studies had," + among;
    }

    private String verdicts() {
        boolean bySize = leads.stream()
                .anyMatch(lead -> lead.studies() > 1 && lead.pooled().weights() != Weights.Basis.SE);
        return "Each locus was also tested, at the same variant, in the "
                + (design.followUps().size() == 1
                        ? "follow-up study"
                        : "fixed-effect meta-analysis of the follow-up studies")
                + ", one-sided and with Bonferroni correction for the loci that could be looked up"
                + (bySize
                        ? "; where effects were missing or in different units, Z-scores were weighted by the root of the sample size, or equally where that was unknown."
                        : ".")
                + (comparesEffects()
                        ? " A tested locus that did not replicate was called inconclusive unless its pooled effect passed that test, or was nominally significant in the opposite direction or as smaller than the primary's."
                        : "");
    }

    /** Whether some locus's follow-up effect could be compared with the primary's. */
    private boolean comparesEffects() {
        return leads.stream().anyMatch(lead -> !Double.isNaN(lead.pooled().pSmaller()));
    }

    private String effects() {
        long withEffects = analysis.studies().stream()
                .filter(study -> !study.isPrimary() && study.description().effect() != null)
                .count();
        boolean pooled = (design.reportsEffects() && withEffects > 1)
                || leads.stream()
                        .anyMatch(lead -> lead.tested().pooled().followUps().studies() > 1);
        boolean corrected = design.hasThreshold()
                && leads.stream().anyMatch(lead -> !Double.isNaN(lead.tested().correctedBeta()));
        return (pooled
                        ? "Effects were pooled over the " + (design.primary() == null ? "" : "follow-up ")
                                + "studies by inverse-variance weighting, with fixed and with random effects "
                                + cite.apply(RANDOM_EFFECTS) + ". "
                        : "")
                + (corrected
                        ? "The primary study's effects were corrected for the winner's curse by the mean of their conditional likelihood "
                                + cite.apply(WINNERS_CURSE)
                                + ", and each study's expected number of nominal replications is the sum of its power at those effects. "
                        : "")
                + (comparesEffects()
                        ? "A study's effect ratio is the random-effects mean, over the leads, of its effect divided by the primary's, with Paule and Mandel's estimate of their variance."
                        : "");
    }
}
