package org.replispark.options;

import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.analysis.design.Choices;
import picocli.CommandLine.Option;

/** The options of {@code run} that bring in linkage disequilibrium. */
final class LdOptions {
    @Option(
            names = "--ld",
            paramLabel = "PANEL",
            description =
                    "A reference panel, for loci by LD and for proxies: a PLINK prefix or an indexed VCF, with {chr} if each chromosome has its own.")
    private @Nullable String panel;

    @Option(
            names = "--clump-r2",
            paramLabel = "X",
            description = "A variant joins a lead's locus if their r2 exceeds this (default: 0.1).")
    private @Nullable Double clumpR2;

    @Option(
            names = "--proxy-r2",
            paramLabel = "X",
            description = "The least r2 of a proxy for a lead that a study lacks, or off (default: 0.8).")
    private @Nullable String proxyR2;

    void setIn(Choices choices) {
        ChoiceOptions.ifGiven(panel, choices::setLd);
        ChoiceOptions.ifGiven(clumpR2, choices::setClumpR2);
        if ("off".equalsIgnoreCase(proxyR2)) {
            choices.setNoProxies();
        } else if (proxyR2 != null) {
            try {
                choices.setProxyR2(Double.parseDouble(proxyR2));
            } catch (NumberFormatException e) {
                throw new InputException(
                        "--proxy-r2 is " + Words.quote(proxyR2) + ", but must be a number such as 0.8, or off.", e);
            }
        }
    }
}
