package org.replispark.pool;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudySet;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.Description;

/** How each study enters the sums: the choices, checked against the studies' headers. Studies are numbered as they are listed. */
public final class Terms implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Weighting weights;
    private final List<String> names;
    private final boolean[] subtracted;
    private final double[] lambdas;
    private final boolean hasAlleles;
    private final boolean hasPhenotypes;

    Terms(PoolChoices choices, StudySet studies) {
        weights = choices.weights();
        names = studies.names();
        subtracted = new boolean[names.size()];
        for (String name : choices.minus()) {
            int study = numberOf(name, "--minus");
            if (subtracted[study]) {
                throw new InputException("--minus names " + Words.quote(name) + " twice. Give it once.");
            }
            subtracted[study] = true;
        }
        if (added().isEmpty()) {
            throw new InputException(
                    "--minus names every study, so there is nothing to take them out of. List the meta-analysis too.");
        }
        lambdas = new double[names.size()];
        Arrays.fill(lambdas, Double.NaN);
        new TreeMap<>(choices.lambdas()).forEach(this::undo);
        Arrays.setAll(lambdas, study -> Double.isNaN(lambdas[study]) ? 1 : lambdas[study]);
        requireWeights(studies);
        List<String> withoutAlleles = lacking(studies, Description::hasAlleles);
        hasAlleles = withoutAlleles.isEmpty();
        hasPhenotypes = studies.hasPhenotypes();
        if (!hasAlleles && withoutAlleles.size() < names.size()) {
            throw new InputException("There are no alleles in " + Words.list(withoutAlleles)
                    + ", so nothing tells for which of the other studies' alleles the effects are."
                    + " Name the column with --column STUDY:effect_allele=NAME, or in the study sheet.");
        }
    }

    private int numberOf(String name, String option) {
        if (!names.contains(name)) {
            throw new InputException(option + " names " + Words.quote(name)
                    + ", but there is no such study. The studies are: " + Words.list(names) + ".");
        }
        return names.indexOf(name);
    }

    private void undo(String name, double lambda) {
        boolean isNamed = !name.equals(PoolChoices.THE_ADDED_STUDY);
        if (!isNamed && added().size() > 1) {
            throw new InputException("--undo-gc names no study, and several are added. Write it as STUDY:"
                    + Words.decimal(lambda) + ", with one of " + Words.list(names) + ".");
        }
        int study = isNamed ? numberOf(name, "--undo-gc") : names.indexOf(added().get(0));
        if (!Double.isNaN(lambdas[study])) {
            throw new InputException("--undo-gc is given twice for " + Words.quote(names.get(study))
                    + ". To undo two corrections, give the product of their lambdas.");
        }
        lambdas[study] = lambda;
    }

    private void requireWeights(StudySet studies) {
        List<String> lacking = lacking(
                studies,
                study -> weights == Weighting.SE
                        ? study.effect() != null
                        : study.has(Role.N) || study.has(Role.N_CASES));
        if (!lacking.isEmpty()) {
            throw noWeights(lacking);
        }
    }

    private static List<String> lacking(StudySet studies, Predicate<Description> has) {
        return studies.studies().stream()
                .filter(study -> !has.test(study.description()))
                .map(Study::name)
                .toList();
    }

    /** Refuses studies that have nothing to be weighted by. */
    InputException noWeights(List<String> studies) {
        return new InputException(
                weights == Weighting.SE
                        ? "There are no effect sizes in " + Words.list(studies)
                                + ", only Z-scores. Pool by sample size with --weights n, or name the columns with --column beta=NAME --column se=NAME."
                        : "There is no sample size in " + Words.list(studies)
                                + ", and --weights n needs one. Give a column's name or a number, with --column STUDY:n=VALUE or under n in the study sheet; for a lake, give it to ingest.");
    }

    public Weighting weights() {
        return weights;
    }

    public List<String> names() {
        return names;
    }

    public boolean isSubtracted(int study) {
        return subtracted[study];
    }

    public List<String> added() {
        return namesWith(false);
    }

    public List<String> subtracted() {
        return namesWith(true);
    }

    private List<String> namesWith(boolean minus) {
        return IntStream.range(0, names.size())
                .filter(study -> subtracted[study] == minus)
                .mapToObj(names::get)
                .toList();
    }

    /** The genomic control λ that is undone in a study; 1 for none. */
    public double lambda(int study) {
        return lambdas[study];
    }

    boolean hasPhenotypes() {
        return hasPhenotypes;
    }

    /** Whether the studies have alleles. Either all do, or none. */
    boolean hasAlleles() {
        return hasAlleles;
    }
}
