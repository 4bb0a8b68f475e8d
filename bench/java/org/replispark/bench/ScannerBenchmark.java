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
import org.replispark.simulation.SyntheticStudies;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.qc.Profile;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.read.Needs;
import org.replispark.sumstats.read.RowBatch;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.RowSink;
import org.replispark.sumstats.read.TableReader;
import org.replispark.table.Tsv;

/** The cost of one row that is validated, counted and profiled but not kept, from synthetic GWAS-SSF in memory. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class ScannerBenchmark {
    private static final int ROWS = 1_000_000;
    private static final RowFilter FILTER = new RowFilter(Match.POSITION, 0, 0, Needs.NOTHING);

    @Param({"tabs", "spaces"})
    public String separator;

    @Param({"true", "false"})
    public boolean inBatches;

    private ByteSource source;
    private TextTable table;

    @Setup
    public void write() throws IOException {
        SyntheticStudies synthetic = new SyntheticStudies(2, ROWS, 0.002, 0, 0, 0, 0, false, 1);
        String text = Tsv.format(synthetic.studyTable(0), synthetic.variants(0, ROWS));
        source = ByteSource.of("study", (separator.equals("tabs") ? text : text.replace('\t', ' ')).getBytes(UTF_8));
        table = TextTable.open(source, Binder.likelyNames(List.of()));
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public long row() throws IOException {
        Layout layout = Layout.wide(
                table.header(), Map.of("study", new Binder(table.header()).bind(Mapping.NONE, Binder.Context.ALONE)));
        RowSink sink = RowSink.of(FILTER, new RowCounts(), new Profile(8192), new RowSink.Usable() {
            @Override
            public void accept(SumstatRow row, long keyHash) {}

            @Override
            public void acceptAll(RowBatch batch, long[] keyHashes, int from, int to) {}
        });
        RowSink.Lookup sinks = new RowSink.Lookup() {
            @Override
            public RowSink of(String study) {
                return sink;
            }

            @Override
            public boolean takesBatches() {
                return inBatches;
            }
        };
        Records records = TextRecords.open(source, table.format(), 0, source.length());
        try (RowReader reader = new TableReader(records, source.name(), 0, layout, FILTER.needs(), sinks)) {
            reader.readAll();
        }
        return sink.counts().usable();
    }
}
