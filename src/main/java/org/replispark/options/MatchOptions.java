package org.replispark.options;

import static org.replispark.options.ChoiceOptions.ifGiven;

import org.jspecify.annotations.Nullable;
import org.replispark.analysis.Palindromic;
import org.replispark.analysis.design.Choices;
import org.replispark.sumstats.Match;
import picocli.CommandLine.Option;

/** The options that say which rows are used and how the studies' rows are matched. One that is not given is null. */
public final class MatchOptions {
    @Option(
            names = "--match",
            paramLabel = "KEY",
            description =
                    "auto (default: each study by position, through the chain or by rsID, as suits it), position or id.")
    private @Nullable Match match;

    @Option(
            names = "--chain",
            paramLabel = "FILE",
            description = "A chain file between the studies' two genome builds, in either direction.")
    private @Nullable String chain;

    @Option(
            names = "--palindromic",
            paramLabel = "HOW",
            description = "For A/T and C/G variants: trust (default), drop or frequency.")
    private @Nullable Palindromic palindromic;

    @Option(names = "--min-maf", paramLabel = "X", description = "Skip rows with a lower minor allele frequency.")
    private @Nullable Double minMaf;

    @Option(names = "--min-info", paramLabel = "X", description = "Skip rows with a lower imputation info score.")
    private @Nullable Double minInfo;

    /** Sets those that were given. */
    public void setIn(Choices choices) {
        ifGiven(match, choices::setMatch);
        ifGiven(chain, choices::setChain);
        ifGiven(palindromic, choices::setPalindromic);
        ifGiven(minMaf, choices::setMinMaf);
        ifGiven(minInfo, choices::setMinInfo);
    }
}
