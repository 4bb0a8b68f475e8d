package org.replispark.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.record.Records;
import org.replispark.io.text.TextRecords;
import org.replispark.io.text.TextTable;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.qc.Profile;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.TableReader;
import org.replispark.synthetic.StudyModel;
import org.replispark.synthetic.SyntheticStudies;
import org.replispark.table.Tsv;

/** The cost of one row that is validated, counted and profiled but not kept, from synthetic GWAS-SSF in memory. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class ScannerBenchmark {
    private static final int ROWS = 1_000_000;
    private static final RowFilter FILTER = new RowFilter(Match.POSITION, 0, 0);

    @Param({"tabs", "spaces"})
    public String separator;

    private ByteSource source;
    private TextTable table;

    @Setup
    public void write() throws IOException {
        SyntheticStudies synthetic = new SyntheticStudies(new StudyModel(2, 0.002, 0, 0, 0, 0, false, 1), ROWS, 0);
        String text = Tsv.format(synthetic.studyTable(0), synthetic.variants(0, ROWS));
        source = ByteSource.of("study", (separator.equals("tabs") ? text : text.replace('\t', ' ')).getBytes(UTF_8));
        table = TextTable.open(source, Binder.likelyNames(List.of()));
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public long row() throws IOException {
        Layout layout = Layout.wide(
                table.header(), Map.of("study", new Binder(table.header()).bind(Mapping.NONE, Binder.Context.ALONE)));
        RowCounts counts = new RowCounts();
        Profile profile = new Profile(8192);
        Records records = TextRecords.open(source, table.format(), layout.columnsRead(), 0, source.length());
        try (RowReader reader = new TableReader(records, source.name(), 0, layout, study -> counts)) {
            for (RowBatch rows = reader.next(); rows != null; rows = reader.next()) {
                FILTER.apply(rows, counts);
                rows.prepare(/* withIds= */ true);
                profile.add(rows, FILTER.match());
            }
        }
        return counts.usable();
    }
}
