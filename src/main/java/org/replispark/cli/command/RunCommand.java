package org.replispark.cli.command;

import java.io.IOException;
import org.replispark.analysis.result.Analysis;
import org.replispark.cli.runtime.SparkLog;
import org.replispark.cli.runtime.SparkRuntime;
import org.replispark.cli.runtime.Terminal;
import org.replispark.cli.summary.RunSummary;
import org.replispark.options.RunOptions;
import org.replispark.output.RunJob;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

@CommandLine.Command(
        name = "replispark run",
        description =
                "%nSelects variants and loci on a primary study, tests whether they replicate in the others, and estimates how many do. A LIST is comma-separated; every combination is computed from one reading of the input.%n",
        footer = {
            "%nExamples:",
            "  replispark run discovery.tsv.gz cohort1.regenie 'cohort2/chr*.gz' --select-p 5e-8 --out results",
            "  replispark run --studies sample-ld/studies.tsv --select-p 5e-8 --ld sample-ld/panel --out results",
            "  replispark run --studies sample-data/studies.tsv --q 0.2,0.5 --gamma 2,4 --out results",
            "  replispark run --table all.tsv --study-column cohort --primary UKB --select-p 5e-8 --out results",
            "  replispark run --lake lake --no-primary --test bonferroni --adjust by --out results"
        })
public final class RunCommand extends SparkCommand {
    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    void run(SparkRuntime runtime, Terminal terminal) throws IOException {
        RunJob job = options.job(null);
        String location = options.output().location();
        try (Analysis analysis = job.run(runtime, SparkLog::copyTo)) {
            runtime.quiet();
            terminal.warn(analysis.warnings());
            new RunSummary(analysis, terminal).print(location);
        }
    }
}
