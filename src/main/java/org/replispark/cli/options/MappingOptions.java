package org.replispark.cli.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.replispark.sumstats.dialect.Mapping;
import picocli.CommandLine.Option;

/** The options that say how to read a file's columns. */
public final class MappingOptions {
    private static final int PLACE = 100;

    @Option(
            names = "--column",
            paramLabel = "ROLE=NAME",
            order = PLACE,
            description =
                    "Read a role from this column. Repeatable. Roles: id, chrom, pos, effect_allele, other_allele, z, beta, se, odds_ratio, p, neg_log10_p, eaf, info; trait picks one of a file's several.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--dialect",
            paramLabel = "NAME",
            order = PLACE + 1,
            description = "A layout that no header proves, such as mungesumstats or gcta-ma (default: detected).")
    private @Nullable String dialect;

    @Option(
            names = "--df",
            paramLabel = "N",
            order = PLACE + 2,
            description = "Take the statistic as a t with N degrees of freedom.")
    private @Nullable Double df;

    public Mapping mapping() {
        Mapping mapping = Mapping.NONE;
        for (Map.Entry<String, String> column : columns.entrySet()) {
            mapping = mapping.with(column.getKey(), column.getValue());
        }
        mapping = dialect == null ? mapping : mapping.withDialect(dialect);
        return df == null ? mapping : mapping.withDf(df);
    }

    void describe(Map<String, @Nullable Object> options) {
        List<String> pairs = columns.entrySet().stream()
                .map(column -> column.getKey() + "=" + column.getValue())
                .toList();
        options.put("column", pairs);
        options.put("dialect", dialect);
        options.put("df", df);
    }
}
