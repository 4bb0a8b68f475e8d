package org.replispark.pool;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.align.SinglePass;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.design.Choices;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Matching;
import org.replispark.analysis.qc.StudyAccounts;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.scan.ScannedStudies;
import org.replispark.output.GzipSections;
import org.replispark.pool.PoolCounts.Fate;
import org.replispark.source.StudyOpener;
import org.replispark.source.file.StudyList;
import org.replispark.source.file.StudySpec;
import org.replispark.source.scan.StudyRequest;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.SparkHost;
import org.replispark.storage.InputFile;
import org.replispark.storage.Locations;
import org.replispark.storage.OnExit;
import org.replispark.storage.ResultFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.qc.StudyChecks;

/**
 * A whole meta-analysis. The studies are read and matched as in a run without a primary study; then each range of the genome is
 * pooled and written by one task, and the pieces are joined.
 *
 * @param request all the studies. If it lists files, those to take out come last
 * @param matching the options for reading and matching; no others are set
 */
public record PoolJob(StudyRequest request, Choices matching, PoolChoices choices, String out, boolean overwrite) {
    /** Up to this many variants in a study, packing the file tightly takes no time that anyone notices. */
    private static final long MOST_ROWS_PACKED_TIGHTLY = 60_000;

    /** Writes the file. Every mistake that needs no scan is found before Spark starts. */
    public Pooled run(SparkHost host) throws IOException {
        Storage storage = host.storage();
        StudySet studies = StudyOpener.open(request, storage, host::session);
        PoolChoices named = choices.withMinus(namesToSubtract(storage));
        Design design = designOf(studies);
        requireFitOutput(storage);
        try (ResultFile file = ResultFile.open(storage, out, overwrite, design.inputsWith(studies))) {
            return OnExit.closing(file, () -> {
                StudySet known = studies.knowsNames() ? studies : studies.withNames(host.context());
                Terms terms = new Terms(named, known);
                Pooled pooled = stage(host.context(), known, terms, file);
                InputFile.requireUnchanged(storage, design.inputsWith(studies));
                file.publish();
                return pooled;
            });
        }
    }

    private List<String> namesToSubtract(Storage storage) throws IOException {
        if (request.kind() != StudyRequest.Kind.FILES) {
            return choices.minus();
        }
        List<String> names = StudyList.of(request, storage).all().stream()
                .map(StudySpec::name)
                .toList();
        return names.subList(names.size() - choices.minus().size(), names.size());
    }

    private Design designOf(StudySet studies) throws IOException {
        Choices withoutPrimary = matching.copy();
        withoutPrimary.setNoPrimary();
        withoutPrimary.setGamma(new int[] {1});
        return Design.of(withoutPrimary, studies).alsoAligning(studies, List.of(Measure.N));
    }

    private void requireFitOutput(Storage storage) throws IOException {
        if (!out.toLowerCase(Locale.ROOT).endsWith(".gz")) {
            throw new InputException(
                    out + ": the result is one gzipped table. Give --out a name that ends in .tsv.gz.");
        }
        for (String location :
                request.kind() == StudyRequest.Kind.CATALOG_TABLE ? List.<String>of() : request.locations()) {
            if (Locations.isWithin(storage.resolve(out).getParent(), storage.resolve(location))) {
                throw new InputException(out + ": this lies in the input " + location
                        + ", and would be read as part of it next time. Give another --out.");
            }
        }
    }

    private Pooled stage(JavaSparkContext spark, StudySet studies, Terms terms, ResultFile file) throws IOException {
        Design design = designOf(studies);
        Warning otherSpecies;
        try (RunContext context = RunContext.open(spark, studies, design.files())) {
            ScannedStudies scanned = Analysis.readUnchanged(context, studies, design);
            otherSpecies = StudyChecks.ofOtherSpecies(
                            terms.names(), name -> scanned.scanOf(name).of(name).counts())
                    .orElse(null);
            if (otherSpecies == null) {
                return stage(context, scanned, terms, file);
            }
        }
        // The chain was read as human too, so all starts afresh.
        return stage(spark, studies.asOtherSpecies(otherSpecies), terms, file);
    }

    private static Pooled stage(RunContext context, ScannedStudies scanned, Terms terms, ResultFile file)
            throws IOException {
        Storage storage = scanned.studies().storage();
        boolean isLarge = terms.names().stream()
                .anyMatch(name -> scanned.scanOf(name).of(name).counts().usable() > MOST_ROWS_PACKED_TIGHTLY);
        SinglePass<RangePooler.Result> pass = SinglePass.of(
                context,
                scanned,
                "Pooling the studies",
                RangePooler.Result.class,
                new RangePooler.Factory(
                        terms,
                        storage,
                        file.scratch(),
                        isLarge ? GzipSections.Effort.LEAST : GzipSections.Effort.LITTLE));
        RangePooler.Tallies tallies = pass.ranges().stream()
                .map(RangePooler.Result::tallies)
                .reduce(RangePooler.Tallies::merge)
                .orElseThrow();
        StudyAccounts accounts = StudyAccounts.of(pass.aligned());
        List<Warning> warnings = warningsOf(tallies, accounts, terms);
        requireResult(tallies, terms, warnings);
        GzipSections.join(
                storage,
                PooledVariant.table(terms),
                pass.ranges().stream().map(RangePooler.Result::piece).toList(),
                0,
                1,
                file.staged());
        Matching matched = scanned.design().matching();
        return new Pooled(
                terms,
                accounts,
                tallies.counts(),
                Optional.of(matched.reference()).filter(matched::hasPositions),
                scanned.builds().ofResults(),
                warnings);
    }

    private static List<Warning> warningsOf(RangePooler.Tallies tallies, StudyAccounts accounts, Terms terms) {
        List<Warning> warnings = new ArrayList<>(StudyWarnings.of(accounts, terms));
        if (warnings.stream().noneMatch(warning -> warning.code().equals("mixed_scales"))) {
            warnings.addAll(tallies.scales().warnings(terms.names()));
        }
        warnings.addAll(Membership.warnings(tallies.subtracted(), terms));
        return warnings;
    }

    /** Refuses a result that would lack a whole study, or still hold one that was to be taken out, or be empty. */
    private static void requireResult(RangePooler.Tallies tallies, Terms terms, List<Warning> warnings) {
        PoolCounts counts = tallies.counts();
        List<String> unweighted = IntStream.range(0, terms.names().size())
                .filter(study -> counts.withoutWeight(study) > 0 && counts.used(study) + counts.inSkipped(study) == 0)
                .mapToObj(terms.names()::get)
                .toList();
        if (!unweighted.isEmpty()) {
            throw terms.noWeights(unweighted);
        }
        String hints = warnings.stream().map(warning -> "\n" + warning).collect(Collectors.joining());
        if (counts.variants(Fate.WRITTEN) == 0) {
            throw new InputException((counts.variants(Fate.NO_WEIGHT_LEFT) > 0
                            ? "Without " + Words.list(terms.subtracted()) + ", no variant of "
                                    + Words.list(terms.added())
                                    + " has 1% of its weight left, so there is nothing to write. Check that --minus names the cohort, and not the meta-analysis."
                            : "No row of " + Words.list(terms.added())
                                    + " can be used, so there is nothing to write. Check the filters, and the columns with 'replispark inspect'.")
                    + hints);
        }
        List<String> unmatched = tallies.subtracted().stream()
                .filter(Membership::sharesNothing)
                .map(cohort -> terms.names().get(cohort.study()))
                .toList();
        if (!unmatched.isEmpty()) {
            throw new InputException("No variant of " + Words.list(unmatched) + " is in " + Words.list(terms.added())
                    + ", so nothing would be taken out. Check their ids, positions and genome builds with 'replispark inspect'."
                    + hints);
        }
    }
}
