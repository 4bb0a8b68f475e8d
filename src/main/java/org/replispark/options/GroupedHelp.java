package org.replispark.options;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Lists the options of {@code run} and {@code pool} under headings, the common ones first. */
public final class GroupedHelp {
    private record Group(String heading, List<String> options) {
        Group(String heading, String options) {
            this(heading, List.of(options.split(" ", -1)));
        }
    }

    private static final List<Group> GROUPS = List.of(
            new Group(
                    "Common options",
                    "studies out overwrite minus weights undo-gc select-p q gamma variants ld genes overlap"),
            new Group("Other forms of input", "table z-columns study-column lake catalog-table only"),
            new Group(
                    "Reading the files",
                    "column dialect df autosomes where min-maf min-info max-malformed-share max-malformed-rows"),
            new Group("Matching variants between studies", "chain match palindromic"),
            new Group("The primary study", "primary primary-tests direction no-primary tests"),
            new Group("Loci", "locus-distance clump-r2 proxy-r2 known"),
            new Group("QTLs and other studies of many phenotypes", "one-lead phenotypes phenotype-names"),
            new Group("Tests and pi0", "test adjust alpha lambda repetitions seed"),
            new Group("Results", "title effects parquet-only"),
            new Group("Scheduled jobs", "run-id variants-table pi0-table leads-table table-format"));

    private GroupedHelp() {}

    /** The text that takes the place of picocli's one list. An option that no group names is listed last. */
    public static String optionList(CommandLine.Help help) {
        List<OptionSpec> rest = new ArrayList<>(help.commandSpec().options());
        StringBuilder text = new StringBuilder();
        for (Group group : GROUPS) {
            List<OptionSpec> own = group.options().stream()
                    .flatMap(name -> Stream.ofNullable(help.commandSpec().findOption("--" + name)))
                    .toList();
            rest.removeAll(own);
            text.append(section(group.heading(), own, help));
        }
        return text + section("Config files and Spark", rest, help);
    }

    private static String section(String heading, List<OptionSpec> options, CommandLine.Help help) {
        return options.isEmpty()
                ? ""
                : help.createHeading("%n" + heading + ":%n")
                        + help.optionListExcludingGroups(
                                options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
    }
}
