package org.replispark.options;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.replispark.source.scan.PhenotypeOptions;
import org.replispark.source.scan.StudyRequest;
import org.replispark.sumstats.dialect.Mapping;
import picocli.CommandLine.Option;

/** The options that say how to read a file's columns. */
public final class MappingOptions {
    private static final int FIRST = 100;

    /** A colon before the operator ends a study's name. A column's name that holds one must be in quotes. */
    private static final Pattern OF_STUDY = Pattern.compile("([^<>=!≤≥\"'`]+):(.*)");

    @Option(
            names = "--column",
            paramLabel = "[STUDY:]ROLE=NAME",
            order = FIRST,
            description =
                    "Read a role from this column, in every study or in one. Repeatable. Roles: id, chrom, pos, effect_allele, other_allele, z, beta, se, odds_ratio, p, neg_log10_p, eaf, info, n (or a number), ci_lower, ci_upper, score_u, score_sd, effect_sign, chi_squared; trait picks one of a file's several, and genetic_model the rows of one model; phenotype names each row's gene or trait (or is off), and phenotype_name is a file's one phenotype.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--dialect",
            paramLabel = "NAME",
            order = FIRST + 1,
            description = "A layout that no header proves, such as mungesumstats or gcta-ma (default: detected).")
    private @Nullable String dialect;

    @Option(
            names = "--df",
            paramLabel = "N",
            order = FIRST + 2,
            description = "Take the statistic as a t with N degrees of freedom.")
    private @Nullable Double df;

    @Option(
            names = "--autosomes",
            paramLabel = "N",
            order = FIRST + 3,
            description = "The species has N autosomes, and N + 1 is X (default: 22, unless the data show otherwise).")
    private @Nullable Integer autosomes;

    @Option(
            names = "--where",
            paramLabel = "[STUDY:]TEST",
            order = FIRST + 4,
            description =
                    "Keep only the rows that pass a test such as 'qval <= 0.05', in every study or in one. Repeatable.")
    private List<String> where = new ArrayList<>();

    @Option(
            names = "--phenotypes",
            paramLabel = "LIST",
            split = ",",
            hideParamSyntax = true,
            order = FIRST + 5,
            description = "Use only these phenotypes: their names, or a file with one on each line.")
    private List<String> phenotypes = new ArrayList<>();

    @Option(
            names = "--phenotype-names",
            paramLabel = "FILE",
            order = FIRST + 6,
            description =
                    "A table of equivalent names, such as Ensembl ids and symbols: a line for each phenotype, with the name to use first.")
    private @Nullable String phenotypeNames;

    public StudyRequest applyTo(StudyRequest listed) {
        StudyRequest request = listed.withPhenotypes(new PhenotypeOptions(phenotypes, phenotypeNames));
        Mapping general = dialect == null ? Mapping.NONE : Mapping.NONE.withDialect(dialect);
        for (Map.Entry<String, String> column : columns.entrySet()) {
            int colon = column.getKey().lastIndexOf(':');
            if (colon < 0) {
                general = general.with(column.getKey(), column.getValue());
            } else {
                request = request.withColumn(
                        column.getKey().substring(0, colon), column.getKey().substring(colon + 1), column.getValue());
            }
        }
        for (String test : where) {
            Matcher ofStudy = OF_STUDY.matcher(test);
            if (ofStudy.matches()) {
                request = request.withWhere(ofStudy.group(1).strip(), ofStudy.group(2));
            } else {
                general = general.withWhere(test);
            }
        }
        general = autosomes == null ? general : general.withAutosomes(autosomes);
        return request.withMapping(df == null ? general : general.withDf(df));
    }
}
