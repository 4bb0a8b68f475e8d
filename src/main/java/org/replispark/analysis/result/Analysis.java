package org.replispark.analysis.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.replispark.Warning;
import org.replispark.analysis.align.AlignedVariants;
import org.replispark.analysis.clump.Clumps;
import org.replispark.analysis.clump.LdClumps;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.context.VariantList;
import org.replispark.analysis.correct.Correction;
import org.replispark.analysis.correct.Corrections;
import org.replispark.analysis.decide.Pi0Estimate;
import org.replispark.analysis.decide.ResultRange;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Scales;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.known.KnownPositions;
import org.replispark.analysis.ld.LeadLd;
import org.replispark.analysis.loci.CohortRecord;
import org.replispark.analysis.loci.FrequencyCheck;
import org.replispark.analysis.loci.Loci;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.LocusChecks;
import org.replispark.analysis.loci.MeasuresNeededException;
import org.replispark.analysis.overlap.Overlap;
import org.replispark.analysis.overlap.SharedSamples;
import org.replispark.analysis.panel.Panels;
import org.replispark.analysis.pi1.CohortPi1;
import org.replispark.analysis.qc.StudyAccount;
import org.replispark.analysis.qc.StudyAccounts;
import org.replispark.analysis.scan.Assumptions;
import org.replispark.analysis.scan.FollowUpScan;
import org.replispark.analysis.scan.ReadAgainException;
import org.replispark.analysis.scan.ScanPlan;
import org.replispark.analysis.scan.ScannedStudies;
import org.replispark.analysis.segments.ReplicatedSegment;
import org.replispark.analysis.select.ManhattanGrid;
import org.replispark.analysis.select.PrimaryStudy;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.genome.Genes;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.InputFile;
import org.replispark.sumstats.dialect.EffectScale;
import org.replispark.sumstats.qc.StudyChecks;
import org.replispark.table.Table;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A finished analysis: the small results on the driver, and the variants cached on the executors until it is closed. It
 * uses Spark's RDDs alone, since starting Spark SQL takes longer than a typical run.
 */
public final class Analysis implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Analysis.class);

    private final RunContext context;
    private final AlignedVariants aligned;
    private final StudyAccounts accounts;
    private final Corrections corrections;
    private final Overlap overlap;
    private final Set<String> sharingWithPrimary;
    private final Loci loci;
    private final List<Locus> allLoci;
    private final Decisions decisions;
    private final List<Warning> warnings;

    private Analysis(
            RunContext context,
            AlignedVariants aligned,
            StudyAccounts accounts,
            Corrections corrections,
            Loci loci,
            Decisions decisions) {
        this.context = context;
        this.aligned = aligned;
        this.accounts = accounts;
        this.corrections = corrections;
        this.loci = loci;
        this.decisions = decisions;
        allLoci = loci.tested().all();
        warnings = new ArrayList<>(accounts.warnings());
        overlap = Overlap.of(aligned, accounts, corrections, loci().stream().map(Locus::variant));
        warnings.addAll(overlap.warnings());
        warnings.removeIf(warning ->
                warning.code().equals("unused_chain") && aligned.input().ld().usesChain());
        warnings.addAll(aligned.input().ld().warnings());
        sharingWithPrimary = overlap.pairs().stream()
                .filter(pair -> pair.studies().withPrimary() && pair.isUnmet())
                .map(pair -> pair.studies().second())
                .collect(Collectors.toSet());
        warnings.addAll(LocusChecks.of(context, aligned, loci));
        warnings.addAll(decisions.warnings());
    }

    /** Runs the analysis that {@code design} has checked. */
    public static Analysis run(JavaSparkContext spark, StudySet studies, Design design) throws IOException {
        return run(
                spark,
                studies,
                design,
                SharedSamples.askedBy(design, studies).stream().toList());
    }

    /** The same, with these steps between alignment and testing in place of those that it asks for. */
    public static Analysis run(JavaSparkContext spark, StudySet studies, Design design, List<Correction> corrections)
            throws IOException {
        RunContext context = RunContext.open(spark, studies, design.files());
        Analysis analysis = null;
        try {
            analysis = analyse(
                    context, studies, design.alsoAligning(studies, Corrections.measuresOf(corrections)), corrections);
            return analysis;
        } finally {
            if (analysis == null) {
                context.close();
            }
        }
    }

    /** The method, a step a line. */
    private static Analysis analyse(RunContext context, StudySet studies, Design design, List<Correction> wanted)
            throws IOException {
        ScannedStudies scanned = readUnchanged(context, studies, design);
        Optional<Warning> otherSpecies = StudyChecks.ofOtherSpecies(
                scanned.studies().names(), name -> scanned.scanOf(name).of(name).counts());
        if (otherSpecies.isPresent()) {
            // The genes, the list and the chain were read as human too, so the run starts afresh.
            context.close();
            return run(context.spark(), studies.asOtherSpecies(otherSpecies.get()), design, wanted);
        }
        AlignedVariants aligned = AlignedVariants.of(context, scanned);
        StudyAccounts accounts = StudyAccounts.of(aligned);
        Corrections corrections = Corrections.fit(wanted, aligned, accounts);
        try {
            Loci loci = Loci.test(context, aligned, corrections);
            Decisions decisions = Decisions.of(context, aligned, corrections, loci);
            return new Analysis(context, aligned, accounts, corrections, loci, decisions);
        } catch (MeasuresNeededException e) {
            LOG.info("Reading the studies again, because {}.", e.getMessage());
            return analyse(context.keepingEveryMeasure(), studies, design, wanted);
        }
    }

    /** The steps that read the studies. They start again if a scan shows that something else should have been assumed. */
    private static ScannedStudies read(RunContext context, Assumptions assumed) throws ReadAgainException {
        try (PrimaryStudy primary =
                PrimaryStudy.read(context, assumed.studies(), assumed.design(), assumed.mayGuessThreshold())) {
            assumed.verify(primary);
            SelectedRows selected = primary.select(assumed.design());
            assumed.verify(selected);
            Panels panels = Panels.open(context, assumed.studies(), assumed.design(), selected);
            Clumps clumps = Clumps.find(context, assumed.design(), selected, panels);
            LeadLd ld = LeadLd.find(context, assumed.design(), panels, selected, clumps);
            ScanPlan plan = ScanPlan.of(assumed.design(), context.tuning(), assumed.facts(selected, ld.proxies()));
            FollowUpScan followUps = new FollowUpScan(context, assumed, plan, selected, clumps, ld.proxies());
            return assumed.verify(followUps, selected.selection(), clumps, ld);
        }
    }

    /** Reads the studies until every assumption has proved right, and fails if a file changes meanwhile. */
    public static ScannedStudies readUnchanged(RunContext context, StudySet studies, Design design) throws IOException {
        List<InputFile> inputs = design.inputsWith(studies);
        ScannedStudies scanned = InputFile.whileUnchanged(
                studies.storage(), inputs, () -> Assumptions.untilVerified(context, studies, design, Analysis::read));
        InputFile.requireUnchanged(studies.storage(), inputs);
        return scanned;
    }

    public AlignedVariants aligned() {
        return aligned;
    }

    public JavaSparkContext spark() {
        return context.spark();
    }

    public Design design() {
        return aligned.design();
    }

    /** The genome build that the results are on, if anything tells its name. */
    public Optional<String> build() {
        return aligned.input().builds().ofResults();
    }

    public StudySet input() {
        return aligned.input().studies();
    }

    /** One for each of the design's settings. */
    public List<Finding> findings() {
        return decisions.findings();
    }

    /** One for each of the design's selections, for what does not depend on γ. */
    public List<Finding> bySelection() {
        List<Setting> selections = design().selections();
        return findings().stream()
                .filter(finding -> selections.contains(finding.setting()))
                .toList();
    }

    public List<Pi0Estimate> estimates() {
        return findings().stream()
                .flatMap(finding -> finding.estimates().stream())
                .toList();
    }

    /** Gives the segments of replicated variants, in every setting, some at a time. */
    public void forEachSegments(Consumer<List<ReplicatedSegment>> action) {
        IntStream.range(0, findings().size())
                .forEach(setting -> decisions.segments().forEachPart(setting, action));
    }

    /** The primary's loci, in every setting. */
    public List<Locus> loci() {
        return allLoci;
    }

    /** The phenotypes, in every setting. */
    public List<PhenotypeFinding> phenotypes() {
        return findings().stream()
                .flatMap(finding -> finding.phenotypes().stream())
                .toList();
    }

    public Table<Locus> leadsTable() {
        return LocusTables.leads(design().studies(), design().followUps(), effectScale());
    }

    /** What the primary's beta is, or without one the first study's. */
    public @Nullable EffectScale effectScale() {
        return input().study(Objects.requireNonNullElse(
                        design().primary(), design().followUps().get(0)))
                .description()
                .effect();
    }

    /** The primary's p-value up to which a setting selects. */
    public double cutOf(Setting setting) {
        return aligned.input().selection().cuts()[setting.tier()];
    }

    /** A record for each selection and follow-up study. */
    public List<CohortRecord> cohorts() {
        return bySelection().stream()
                .flatMap(finding -> finding.loci().stream())
                .flatMap(found -> found.cohorts().stream())
                .toList();
    }

    /** A cohort's π1, with what is known of the samples that it shares with the primary. */
    public CohortPi1 pi1Of(CohortRecord cohort) {
        return sharingWithPrimary.contains(cohort.study()) ? cohort.pi1().sharingSamples() : cohort.pi1();
    }

    /** Which studies' effects may be pooled, as far as the files and the leads show. */
    public Scales units() {
        return loci.tested().units();
    }

    public FrequencyCheck frequencies() {
        return loci.tested().frequencies();
    }

    /** The variants of {@code --known}; empty without it, or without loci. */
    public Optional<KnownPositions> known() {
        return Optional.ofNullable(loci.known());
    }

    /** Empty without {@code --genes}. */
    public Optional<Genes> genes() {
        return Optional.ofNullable(context.genes());
    }

    /** How many of a setting's selected variants the reference panel has; empty unless they were clumped by it. */
    public Optional<Long> inPanel(Setting setting) {
        return aligned.input().clumps() instanceof LdClumps byLd
                ? Optional.of(byLd.at(setting.tier()).inPanel())
                : Optional.empty();
    }

    /** Whether the loci are signals, told apart by LD. They are not if the panel has none of the selected variants. */
    public boolean hasSignals() {
        return aligned.input().clumps() instanceof LdClumps byLd && byLd.inPanel() > 0;
    }

    /** The listed variants that no study had, or that the primary lacks. */
    public List<VariantList.Entry> notFound() {
        return aligned.notFound(context.side().list());
    }

    /** The variants' results, as consecutive ranges of the genome. */
    public JavaRDD<ResultRange> ranges() {
        return decisions.ranges();
    }

    /** Whether any selected variant has a position, without which each is a locus of its own. */
    public boolean hasPositions() {
        return aligned.summary().hasPositions();
    }

    /** The studies, in the order in which they were listed. */
    public List<StudyAccount> studies() {
        return accounts.studies();
    }

    /** The studies and then, if there are any, the rows that name no study: together, every row that was read. */
    public List<StudyAccount> accounts() {
        return accounts.all();
    }

    public Corrections corrections() {
        return corrections;
    }

    public Overlap overlap() {
        return overlap;
    }

    /** The primary's rows, thinned for drawing; empty without a primary. */
    public Optional<ManhattanGrid> manhattanGrid() {
        return Optional.ofNullable(design().primary())
                .flatMap(primary -> aligned.input().primaryScan().observation(primary, ManhattanGrid.class));
    }

    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public void close() {
        context.close();
    }
}
