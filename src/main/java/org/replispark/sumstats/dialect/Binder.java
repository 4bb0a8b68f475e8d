package org.replispark.sumstats.dialect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.compress.SplitPieces;
import org.replispark.io.record.ColumnNames;
import org.replispark.io.record.Header;
import org.replispark.io.text.HeaderHints;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.columns.SampleTable;

/** Works out how to read studies from a table's header and first rows, or says what the user must add. */
public final class Binder {
    private final Header header;
    private final Map<String, SampleTable> tables = new HashMap<>();

    /**
     * Where a study stands among others.
     *
     * @param study its name, for advice that is to apply to it alone; empty if there is no other
     * @param sharesFile whether other studies stand in the same table
     * @param build the one that a sheet states
     * @param mayLabelTrait whether its phenotype is from a sheet, where that column could describe the trait before it was read
     */
    public record Context(
            String study, boolean sharesFile, @Nullable String build, boolean mayLabelTrait) {
        public static final Context ALONE = new Context("", false, null, false);
    }

    public Binder(Header header) {
        this.header = header;
    }

    /** Binds one study to the table's columns. */
    public Binding bind(Mapping mapping, Context context) {
        return bind(mapping, context, -1);
    }

    /** The same for a long table, whose column of studies can name nothing else. */
    Binding bind(Mapping mapping, Context context, int studyColumn) {
        Dialect dialect = dialectOf(mapping);
        SampleTable table = tables.computeIfAbsent(
                dialect.name(), name -> new SampleTable(header, dialect.options("missing"), !name.equals("gwas-vcf")));
        try {
            if (dialect.options(Role.ID.label()).contains("@1")) {
                refuseIfNoStudy(table);
            }
            return new StudyBinder(header, table, dialect, mapping, context, studyColumn).binding();
        } catch (InputException e) {
            refuseIfNoStudy(table);
            throw e;
        }
    }

    /** The traits or studies that the table's dialect says it holds side by side; empty for most dialects. */
    public List<String> traits(Mapping mapping) {
        return dialectOf(mapping).traits(header.names());
    }

    /** What helps to find the header of a file that some mappings are for; {@code named} are further columns that the user expects. */
    public static HeaderHints hints(List<Mapping> mappings, List<String> named) {
        return new HeaderHints(
                likelyNames(Stream.concat(
                                named.stream(),
                                mappings.stream().flatMap(mapping -> mapping.columns().values().stream()))
                        .toList()),
                mappings.stream()
                        .flatMap(mapping -> Stream.ofNullable(mapping.dialect()))
                        .limit(1)
                        .flatMap(name -> Dialect.named(name).headerless().stream())
                        .toList());
    }

    /** Recognises column names that a header is likely to have, given what the user has named. */
    public static Predicate<String> likelyNames(List<String> named) {
        List<String> normalized = named.stream().map(ColumnNames::normalized).toList();
        return name -> Dialect.isKnownName(name) || normalized.contains(ColumnNames.normalized(name));
    }

    private Dialect dialectOf(Mapping mapping) {
        String asked = mapping.dialect();
        return asked != null ? Dialect.named(asked) : Dialect.detect(header);
    }

    /** Says what a table is instead, where a complaint about its columns would miss the point. */
    private void refuseIfNoStudy(SampleTable table) {
        String file = header.names().file();
        if (header.names().has("study") && header.names().has("path")) {
            throw new InputException(file + ": this is a study sheet, not a study. Give it with --studies "
                    + Words.shellQuote(file) + ".");
        }
        if (table.lacksHeader()) {
            throw SplitPieces.isNamedLikeOne(file)
                    ? SplitPieces.refusal(file)
                    : new InputException(
                            file + ": the file has no header line: it starts with the values "
                                    + Words.quote(
                                            String.join(" ", header.names().all()))
                                    + ". If it is FastQTL's or QTLtools's, give --dialect fastqtl, qtltools or qtltools-permutation. Otherwise put a line of column names above them; or, if it is a later piece of a split file, join the pieces.");
        }
    }
}
