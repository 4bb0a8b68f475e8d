package org.replispark.cli.command;

import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.cli.runtime.SparkRuntime;
import org.replispark.cli.runtime.Terminal;
import org.replispark.options.OutputOptions;
import org.replispark.output.Invocation;
import org.replispark.output.SyntheticWriter;
import org.replispark.synthetic.PanelStudies;
import org.replispark.synthetic.QtlStudies;
import org.replispark.synthetic.StudyModel;
import org.replispark.synthetic.SyntheticData;
import org.replispark.synthetic.SyntheticStudies;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "replispark generate",
        description =
                "%nWrites synthetic case-control studies in GWAS-SSF, or QTL studies, with their study sheet and their truth. The defaults give sample-data.%n",
        footer = {"%nExample:", "  replispark generate --studies 8 --variants 953241 --signals 0.002 --out synthetic"})
public final class GenerateCommand extends SparkCommand {
    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(
            names = "--studies",
            paramLabel = "N",
            order = 10,
            description = "How many studies (default: ${DEFAULT-VALUE}).")
    private int studies = 8;

    @Option(
            names = "--variants",
            paramLabel = "N",
            order = 11,
            description = "How many variants (default: 12000); with --phenotypes, how many for each (default: 100).")
    private @Nullable Long variants;

    @Option(
            names = "--signals",
            paramLabel = "X",
            order = 12,
            description =
                    "The share of variants with an effect in the first study (default: 0.04); with --panel, of blocks of 250 variants, and with --phenotypes, of genes (default: 0.5).")
    private @Nullable Double signals;

    @Option(
            names = "--missing",
            paramLabel = "X",
            order = 13,
            description = "The share of variants that each other study lacks (default: ${DEFAULT-VALUE}).")
    private double missing = 0.05;

    @Option(
            names = "--swapped",
            paramLabel = "X",
            order = 14,
            description = "The share that it reports for the other allele (default: 0.3).")
    private @Nullable Double swapped;

    @Option(
            names = "--overlap",
            paramLabel = "X",
            order = 15,
            description =
                    "The correlation that shared samples give any two studies. It includes the primary, study1, unless --primary-overlap is given (default: 0).")
    private double overlap;

    @Option(
            names = "--primary-overlap",
            paramLabel = "X",
            order = 16,
            description = "The correlation of the primary with each other study (default: that of --overlap).")
    private @Nullable Double primaryOverlap;

    @Option(
            names = "--ld",
            paramLabel = "X",
            order = 17,
            description =
                    "The correlation of neighbouring variants, in blocks of 20; signals spread likewise (default: 0).")
    private double ld;

    @Option(names = "--with-n", order = 19, description = "Give each study a column n, with its sample size.")
    private boolean withN;

    @Option(names = "--with-genes", order = 20, description = "Also write made-up genes, as genes.bed.")
    private boolean withGenes;

    @Option(names = "--seed", paramLabel = "N", order = 18, description = "The seed (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Option(
            names = "--panel",
            paramLabel = "N",
            order = 21,
            description =
                    "Also write a PLINK reference panel of N people, whose LD the studies follow. Some loci have several signals.")
    private @Nullable Integer panel;

    @Option(
            names = "--phenotypes",
            paramLabel = "N",
            order = 22,
            description = "Write cis-QTL studies of N genes instead, in the layout of GTEx's allpairs files.")
    private @Nullable Integer phenotypes;

    @Override
    void run(SparkRuntime runtime, Terminal terminal) throws IOException {
        refuseWhatDoesNotApply();
        long variantCount = variants != null ? variants : phenotypes != null ? 100 : 12_000;
        StudyModel model = new StudyModel(
                studies,
                signals != null ? signals : panel != null || phenotypes != null ? 0.5 : 0.04,
                missing,
                swapped != null ? swapped : phenotypes != null ? 0 : 0.3,
                overlap,
                primaryOverlap == null ? overlap : primaryOverlap,
                withN,
                seed);
        SyntheticData<?> synthetic = phenotypes != null
                ? new QtlStudies(model, phenotypes, variantCount, panel)
                : panel != null
                        ? new PanelStudies(model, variantCount, panel)
                        : new SyntheticStudies(model, variantCount, ld);
        Invocation invocation = new Invocation("generate", options(model, variantCount), Instant.now());
        output.write(runtime.storage(), List.of(), folder -> {
            folder.publish(SyntheticWriter.stage(runtime.context(), synthetic, withGenes, invocation, folder));
            return synthetic;
        });
        runtime.quiet();
        terminal.line("Wrote " + studies + " synthetic studies of "
                + (phenotypes == null ? "" : Words.count(phenotypes, "phenotype", "phenotypes") + " with ")
                + Words.count(variantCount, "variant", "variants")
                + (phenotypes == null ? "" : " each")
                + (panel == null ? "" : ", and a panel of " + Words.count(panel, "person", "people") + ",")
                + " to " + output.location() + "; their sheet is studies.tsv.");
    }

    private void refuseWhatDoesNotApply() {
        if (ld != 0 && (panel != null || phenotypes != null)) {
            throw new InputException("--ld does not go with " + (panel != null ? "--panel" : "--phenotypes")
                    + ", whose LD comes from synthetic genotypes. Leave out --ld.");
        }
        if (phenotypes != null && swapped != null && swapped != 0) {
            throw new InputException("--swapped does not go with --phenotypes, since GTEx's layout gives every effect"
                    + " for the ALT allele. Leave out --swapped.");
        }
    }

    private Map<String, @Nullable Object> options(StudyModel model, long variantCount) {
        Map<String, @Nullable Object> options = new LinkedHashMap<>();
        options.put("studies", studies);
        options.put("variants", variantCount);
        options.put("signals", model.signalFraction());
        options.put("missing", missing);
        options.put("swapped", model.swappedFraction());
        options.put("overlap", overlap);
        options.put("seed", seed);
        // Only if given, so that the defaults record what they always have.
        if (primaryOverlap != null) {
            options.put("primary-overlap", primaryOverlap);
        }
        if (panel != null) {
            options.put("panel", panel);
        }
        if (phenotypes != null) {
            options.put("phenotypes", phenotypes);
        }
        if (ld > 0 || withN || withGenes) {
            if (panel == null && phenotypes == null) {
                options.put("ld", ld);
            }
            options.put("with-n", withN);
            options.put("with-genes", withGenes);
        }
        options.put("out", output.location());
        return options;
    }
}
