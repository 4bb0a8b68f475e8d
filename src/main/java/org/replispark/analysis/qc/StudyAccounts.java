package org.replispark.analysis.qc;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Stream;
import org.replispark.Warning;
import org.replispark.analysis.align.AlignedVariants;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Matching;
import org.replispark.analysis.match.MatchCounts;
import org.replispark.analysis.scan.ScannedStudies;
import org.replispark.analysis.select.RepeatedRows;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.Study;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.qc.ShapeChecks;
import org.replispark.sumstats.qc.StudyChecks;

/**
 * What is known of the studies as a whole, before any variant is tested.
 *
 * @param studies in the order in which they were listed
 * @param rowsWithoutStudy the rows of a long table that name no study
 * @param compared every pair of studies. Most runs need them only at the end, so they are compared on another thread meanwhile
 */
public record StudyAccounts(
        List<StudyAccount> studies,
        StudyAccount rowsWithoutStudy,
        ForkJoinTask<List<StudyPair>> compared,
        List<Warning> warnings) {
    public static StudyAccounts of(AlignedVariants aligned) {
        ScannedStudies input = aligned.input();
        List<StudyAccount> studies = input.studies().studies().stream()
                .map(study -> account(aligned, study))
                .toList();
        UnreadPhenotypes.refuseMerged(studies);
        ScanReport.Totals nameless = input.followUpScan().of(Layout.NO_STUDY);
        List<Warning> warnings = new ArrayList<>(input.studies().warnings());
        warnings.addAll(input.warnings());
        UnreadPhenotypes.ofDifferent(studies).ifPresent(warnings::add);
        String primary = input.design().primary();
        if (primary != null) {
            input.primaryScan()
                    .observation(primary, RepeatedRows.class)
                    .flatMap(rows -> rows.warning(primary))
                    .ifPresent(warnings::add);
        }
        boolean primaryHoldsOnlyHits =
                studies.stream().anyMatch(study -> study.isPrimary() && ShapeChecks.holdsOnlyHits(study.profile()));
        studies.forEach(study -> warnings.addAll(StudyChecks.of(
                Objects.requireNonNull(study.name()),
                study.description(),
                study.counts(),
                study.profile(),
                useOf(study, input.design(), primaryHoldsOnlyHits))));
        warnings.addAll(CrossChecks.of(
                input.design(),
                studies,
                aligned.summary().strengths(),
                input.studies().isOneTable()));
        PhenotypeChecks.ofUnknown(input.studies().phenotypeFilter().wanted(), studies)
                .ifPresent(warnings::add);
        warnings.addAll(StudyChecks.ofRowsWithoutStudy(nameless.counts()));
        return new StudyAccounts(
                studies,
                new StudyAccount(
                        null,
                        /* isPrimary= */ false,
                        studies.get(0).description(),
                        nameless.counts(),
                        nameless.profile(),
                        new MatchCounts(),
                        null,
                        null,
                        ZSamples.NONE),
                // The scans have compacted every sample, so comparing them changes none.
                ForkJoinTask.adapt(() -> StudyPair.of(studies)).fork(),
                warnings);
    }

    public List<StudyPair> pairs() {
        return compared.join();
    }

    private static StudyAccount account(AlignedVariants aligned, Study study) {
        int followUp = aligned.design().followUps().indexOf(study.name());
        boolean isPrimary = followUp < 0;
        ScanReport scan = aligned.input().scanOf(study.name());
        ScanReport.Totals scanned = scan.of(study.name());
        Matching matching = aligned.design().matching();
        return new StudyAccount(
                study.name(),
                isPrimary,
                study.description(),
                scanned.counts(),
                scanned.profile(),
                aligned.summary().matches().get(followUp + 1),
                isPrimary ? null : matching.wayOf(study.name()),
                aligned.input().builds().of(study.name()).orElse(null),
                ZSamples.of(
                        study.name(), matching, scan, aligned.input().studies().sampleSize()));
    }

    private static StudyChecks.Use useOf(StudyAccount study, Design design, boolean primaryHoldsOnlyHits) {
        if (!study.isPrimary()) {
            boolean isLookUp = design.primary() != null
                    && (design.hasThreshold() || design.hasList() || primaryHoldsOnlyHits)
                    && 2 * study.matches().of(MatchCounts.Event.MATCHED)
                            > study.counts().usable();
            return isLookUp ? StudyChecks.Use.LOOK_UP : StudyChecks.Use.TESTED;
        }
        boolean onlyHits =
                design.primaryTests() > 0 || (!design.needsPrimaryTests() && ShapeChecks.isCut(study.profile()));
        return onlyHits ? StudyChecks.Use.PRIMARY_TOP_HITS : StudyChecks.Use.PRIMARY;
    }

    /** The studies and then, if there are any, the rows that name no study: together, every row that was read. */
    public List<StudyAccount> all() {
        return rowsWithoutStudy.counts().rows() == 0
                ? studies
                : Stream.concat(studies.stream(), Stream.of(rowsWithoutStudy)).toList();
    }
}
