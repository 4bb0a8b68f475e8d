package org.replispark.source.scan;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.replispark.sumstats.qc.Profile;
import org.replispark.sumstats.qc.RowCounts;

/** What a scan learned besides the rows that it kept. */
public final class ScanReport implements Serializable {
    private static final long serialVersionUID = 1L;

    private final TreeMap<String, Entry> studies = new TreeMap<>();
    private final HashMap<String, Finding> findings = new HashMap<>();
    private final TreeSet<String> namesSeen = new TreeSet<>();
    /** For each file, the number of lines in each of its parts. */
    private final HashMap<String, TreeMap<Long, Long>> lines = new HashMap<>();

    /** What a keeper has found out about a study, which merges alike in any order. */
    public interface Finding extends Serializable {
        /** Merges in a finding of the same class; it may change and return this one. */
        Finding merge(Finding other);
    }

    public void add(String study, Finding finding) {
        findings.merge(study + " " + finding.getClass().getName(), finding, Finding::merge);
    }

    /** Empty if the study had no usable row. */
    public <F extends Finding> Optional<F> finding(String study, Class<F> type) {
        return Optional.ofNullable(findings.get(study + " " + type.getName())).map(type::cast);
    }

    /** One study's account and the profile of its Z-scores. */
    public record Entry(RowCounts counts, Profile profile) implements Serializable {
        Entry merge(Entry other) {
            return new Entry(counts.merge(other.counts), profile.merge(other.profile));
        }
    }

    Entry start(String study, int sampleSize) {
        return studies.computeIfAbsent(study, name -> new Entry(new RowCounts(), new Profile(sampleSize)));
    }

    void see(String study) {
        namesSeen.add(study);
    }

    void finish(Part part, long linesRead) {
        lines.computeIfAbsent(part.file(), file -> new TreeMap<>()).put(part.start(), linesRead);
        studies.values().forEach(entry -> entry.profile().sample().compact());
    }

    public ScanReport merge(ScanReport other) {
        other.studies.forEach((name, entry) -> studies.merge(name, entry, Entry::merge));
        namesSeen.addAll(other.namesSeen);
        other.findings.forEach((key, finding) -> findings.merge(key, finding, Finding::merge));
        other.lines.forEach((file, parts) ->
                lines.computeIfAbsent(file, name -> new TreeMap<>()).putAll(parts));
        return this;
    }

    /** The studies that the scanned tables name, whether wanted or not, in order. */
    public List<String> namesSeen() {
        return List.copyOf(namesSeen);
    }

    /** A study's entry, with the malformed rows numbered from the start of their files. Empty if it had no rows. */
    public Entry of(String study) {
        Entry entry = start(study, 1);
        entry.counts().replaceExamples(row -> {
            Map<Long, Long> before =
                    lines.getOrDefault(row.file(), new TreeMap<>()).headMap(row.splitStart());
            long line = row.line()
                    + before.values().stream().mapToLong(Long::longValue).sum();
            return new RowCounts.Rejected(row.file(), 0, line, row.reason(), row.text());
        });
        return entry;
    }

    /** This report in pieces that merge to it again, with all that is known of a study in the same lane as in any other report. */
    List<ScanReport> inLanes(int lanes) {
        List<ScanReport> pieces = Stream.generate(ScanReport::new).limit(lanes).toList();
        studies.forEach((study, entry) ->
                pieces.get(Math.floorMod(study.hashCode(), lanes)).studies.put(study, entry));
        findings.forEach((key, finding) -> pieces.get(
                        Math.floorMod(key.substring(0, key.lastIndexOf(' ')).hashCode(), lanes))
                .findings
                .put(key, finding));
        pieces.get(0).namesSeen.addAll(namesSeen);
        pieces.get(0).lines.putAll(lines);
        return pieces;
    }

    boolean isEmpty() {
        return studies.isEmpty() && findings.isEmpty() && lines.isEmpty();
    }
}
