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

    private final TreeMap<String, Totals> studies = new TreeMap<>();
    private final HashMap<String, Observation> observations = new HashMap<>();
    private final TreeSet<String> namesSeen = new TreeSet<>();
    /** For each file, the number of lines in each of its splits. */
    private final HashMap<String, TreeMap<Long, Long>> lines = new HashMap<>();

    /** What a sink has found out about a study, which merges alike in any order. */
    public interface Observation extends Serializable {
        /** Merges in a observation of the same class; it may change and return this one. */
        Observation merge(Observation other);
    }

    public void add(String study, Observation observation) {
        observations.merge(study + " " + observation.getClass().getName(), observation, Observation::merge);
    }

    /** Empty if the study had no usable row. */
    public <F extends Observation> Optional<F> observation(String study, Class<F> type) {
        return Optional.ofNullable(observations.get(study + " " + type.getName()))
                .map(type::cast);
    }

    /** One study's account and the profile of its Z-scores. */
    public record Totals(RowCounts counts, Profile profile) implements Serializable {
        Totals merge(Totals other) {
            return new Totals(counts.merge(other.counts), profile.merge(other.profile));
        }
    }

    Totals start(String study, int sampleSize) {
        return studies.computeIfAbsent(study, name -> new Totals(new RowCounts(), new Profile(sampleSize)));
    }

    /** A study's account as it is being kept, for a sink that must correct it. */
    public RowCounts countsOf(String study) {
        return start(study, 1).counts();
    }

    void see(String study) {
        namesSeen.add(study);
    }

    void finish(InputSplit split, long linesRead) {
        lines.computeIfAbsent(split.file(), file -> new TreeMap<>()).put(split.start(), linesRead);
    }

    /** Drops what its samples hold beyond their size, before it travels. */
    ScanReport compact() {
        studies.values().forEach(entry -> entry.profile().sample().compact());
        return this;
    }

    public ScanReport merge(ScanReport other) {
        other.studies.forEach((name, entry) -> studies.merge(name, entry, Totals::merge));
        namesSeen.addAll(other.namesSeen);
        other.observations.forEach((key, observation) -> observations.merge(key, observation, Observation::merge));
        other.lines.forEach((file, splits) ->
                lines.computeIfAbsent(file, name -> new TreeMap<>()).putAll(splits));
        return this;
    }

    /** The studies that the scanned tables name, whether wanted or not, in order. */
    public List<String> namesSeen() {
        return List.copyOf(namesSeen);
    }

    /** A study's entry, with the malformed rows numbered from the start of their files. Empty if it had no rows. */
    public Totals of(String study) {
        Totals entry = start(study, 1);
        entry.counts().replaceExamples(row -> {
            Map<Long, Long> before =
                    lines.getOrDefault(row.file(), new TreeMap<>()).headMap(row.splitStart());
            long line = row.line()
                    + before.values().stream().mapToLong(Long::longValue).sum();
            return new RowCounts.Rejected(row.file(), 0, line, row.reason(), row.text());
        });
        return entry;
    }

    /** This report in pieces that merge to it again, with all that is known of a study in the same partition as in any other report. */
    List<ScanReport> partitioned(int reportPartitions) {
        List<ScanReport> pieces =
                Stream.generate(ScanReport::new).limit(reportPartitions).toList();
        studies.forEach((study, entry) -> pieces.get(Math.floorMod(study.hashCode(), reportPartitions))
                .studies
                .put(study, entry));
        observations.forEach((key, observation) -> pieces.get(
                        Math.floorMod(key.substring(0, key.lastIndexOf(' ')).hashCode(), reportPartitions))
                .observations
                .put(key, observation));
        pieces.get(0).namesSeen.addAll(namesSeen);
        pieces.get(0).lines.putAll(lines);
        return pieces;
    }

    boolean isEmpty() {
        return studies.isEmpty() && observations.isEmpty() && lines.isEmpty();
    }
}
