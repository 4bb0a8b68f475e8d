package org.replispark.analysis.scan;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.Warning;
import org.replispark.analysis.builds.StudyBuilds;
import org.replispark.analysis.clump.Clumps;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.ld.LeadLd;
import org.replispark.analysis.select.Selection;
import org.replispark.source.scan.PackedRow;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.StudySet;
import org.replispark.sumstats.dialect.Layout;

/**
 * The studies, read and selected on, once every assumption about them has proved right.
 *
 * @param studies with their names, even those of a long table
 * @param primaryScan what reading the primary study showed; without one, what reading the first study for landmarks did
 * @param rows those of each key in one partition
 * @param followUpRows the kept rows of the follow-up studies, each with the position or id by which its study is matched
 */
public record ScannedStudies(
        StudySet studies,
        Design design,
        Selection selection,
        Clumps clumps,
        LeadLd ld,
        ScanPlan plan,
        ScanReport primaryScan,
        ScanReport followUpScan,
        StudyBuilds builds,
        List<Warning> warnings,
        JavaRDD<ShuffledBlock> rows,
        JavaRDD<PackedRow> followUpRows) {
    public ScanReport scanOf(String study) {
        return study.equals(design.primary()) ? primaryScan : followUpScan;
    }

    public ShortcutCounts shortcuts() {
        return followUpScan.observation(Layout.NO_STUDY, ShortcutCounts.class).orElse(new ShortcutCounts(0, 0));
    }
}
