package org.replispark.analysis.design;

import java.util.Collections;
import java.util.List;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudySet;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.Description;

/** Refuses choices that are each in range, but do not go together or do not fit the studies. */
final class Misfits {
    private static final int MOST_SETTINGS = 200;

    private Misfits() {}

    static void amongOptions(Design design, Choices choices) {
        refuseIf(
                !choices.q.isEmpty() && !choices.selectP.isEmpty(),
                "--q and --select-p are two ways to select. Give one of them.");
        refuseIf(
                design.primary() == null && (!choices.q.isEmpty() || choices.primaryTests > 0),
                "--no-primary tests every variant, so --q and --primary-tests have nothing to act on. Leave them out, or choose a primary study.");
        refuseIf(
                design.primary() == null && !choices.selectP.isEmpty(),
                "--no-primary tests every variant, so --select-p has nothing to act on. Leave it out, or choose a primary study.");
        refuseIf(
                design.primary() != null && choices.tests > 0,
                "--tests is for --no-primary. For a primary study that holds only its top hits, give --primary-tests.");
        refuseIf(
                choices.known != null && !design.mayHaveLoci(),
                "--known tells known loci from new ones, and --no-primary finds no loci. Choose a primary study, or list the leads with --variants.");
        refuseIf(
                choices.oneLead && design.primary() == null,
                "--one-lead takes each phenotype's lead from the primary study, and --no-primary has none. Choose a primary study.");
        refuseIf(
                choices.oneLead && design.hasList(),
                "--variants makes a locus of each listed variant, and --one-lead one of each phenotype. Give one of them.");
        refuseIf(
                choices.ld != null && design.primary() == null,
                "--ld groups the variants of a primary study and finds proxies for its leads, so it has nothing to act on with --no-primary. Leave it out, or choose a primary study.");
        refuseIf(
                choices.clumpR2 != null && design.ld().primary() == null,
                "--clump-r2 needs a reference panel. Give one with --ld, or leave it out.");
        refuseIf(
                choices.proxyR2 != null
                        && !choices.proxyR2.isNaN()
                        && design.ld().panels().isEmpty(),
                "--proxy-r2 needs a reference panel. Give one with --ld, or leave it out.");
        String adjust = "--adjust " + Words.label(design.procedure().adjustment());
        refuseIf(
                choices.tests > 0 && design.procedure().isAdaptive(),
                adjust
                        + " learns from all the variants that were tested, so --tests cannot stand in for them. Use bh, by or holm.");
        refuseIf(
                design.isTwoSided() && design.procedure().isAdaptive(),
                adjust
                        + " needs a direction fixed in advance, which --no-primary does not give. Use bh, by or holm, or set --direction positive or negative.");
        refuseIf(
                !design.procedure().allowsGamma(design.gammas().get(0)),
                "--adjust adafilter needs a --gamma of 2 or more, and so two or more follow-up studies. Leave out gamma 1, or choose another adjustment.");
        int settings = design.tiers() * design.gammas().size();
        refuseIf(
                settings > MOST_SETTINGS,
                (choices.selectP.isEmpty() ? "--q" : "--select-p") + " and --gamma make " + settings
                        + " combinations, and the limit is " + MOST_SETTINGS + ". Split them over several runs.");
    }

    /** A row without a phenotype could be compared with none, or with the wrong one, of another study's. */
    static void amongPhenotypes(StudySet studies) {
        List<Study> with = studies.studies().stream()
                .filter(study -> study.description().hasPhenotypes())
                .toList();
        List<String> without = studies.studies().stream()
                .filter(study -> !study.description().hasPhenotypes())
                .map(Study::name)
                .toList();
        if (with.isEmpty() || without.isEmpty()) {
            return;
        }
        Study example = with.get(0);
        String column = example.description().columns().get(Role.PHENOTYPE.label());
        String lacking = Words.printable(without.get(0));
        String possible = studies.study(without.get(0)).description().columns().get(Description.POSSIBLE_PHENOTYPE);
        throw new InputException("Only some studies have phenotypes: " + Words.printable(example.name())
                + (column == null
                        ? " has them by its phenotype_name"
                        : " has them in the column " + Words.quote(column))
                + ", but " + Words.list(without) + (without.size() == 1 ? " has" : " have") + " none. If " + lacking
                + " holds several, name their column with --column "
                + Words.shellQuote(lacking + ":phenotype=" + (possible == null ? "NAME" : Words.printable(possible)))
                + (possible == null
                        ? ""
                        : " (its first rows do not show that " + Words.quote(possible) + " names several)")
                + ". If it holds one, say which with --column " + Words.shellQuote(lacking + ":phenotype_name=NAME")
                + ", or in a study sheet's phenotype_name."
                + (column == null
                        ? ""
                        : " If " + Words.quote(column) + " is only an annotation, give --column phenotype=off."));
    }

    static void withStudies(Design design) {
        int followUps = design.followUps().size();
        refuseIf(
                followUps == 0,
                "There is only one study, " + Words.quote(String.valueOf(design.primary()))
                        + ". Replication needs a primary study and at least one more.");
        refuseIf(
                design.hasOneLead() && !design.hasPhenotypes(),
                "--one-lead makes one locus of each phenotype, but the studies have no phenotypes. Name their column with --column phenotype=NAME, or leave it out.");
        int largest = Collections.max(design.gammas());
        refuseIf(
                largest > followUps,
                "--gamma is " + largest + ", but there "
                        + (followUps == 1
                                ? "is only 1 follow-up study"
                                : "are only " + followUps + " follow-up studies")
                        + (design.primary() == null ? "" : " (the primary does not count)")
                        + ". Choose a gamma from 1 to " + followUps + ".");
    }

    private static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new InputException(message);
        }
    }
}
