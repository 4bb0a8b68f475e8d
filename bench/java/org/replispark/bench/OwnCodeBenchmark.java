package org.replispark.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import htsjdk.samtools.liftover.LiftOver;
import htsjdk.samtools.util.Interval;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.util.sketch.BloomFilter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.replispark.genome.Chain;
import org.replispark.genome.Lift;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.bytes.TextColumn;
import org.replispark.io.compress.Compression;
import org.replispark.io.compress.HuffmanGzip;
import org.replispark.io.record.NumberParser;
import org.replispark.io.record.RecordBatch;
import org.replispark.io.record.Records;
import org.replispark.io.text.TextFormat;
import org.replispark.io.text.TextRecords;
import org.replispark.io.text.TextTable;
import org.replispark.source.file.ParquetFile;
import org.replispark.source.lake.LakeColumn;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.stats.random.Seed;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.variant.Numbering;
import org.replispark.synthetic.StudyModel;
import org.replispark.synthetic.SyntheticStudies;
import org.replispark.synthetic.SyntheticVariant;
import org.replispark.table.Column;
import org.replispark.table.ParquetTableWriter;
import org.replispark.table.Table;
import org.replispark.table.Tsv;

/** Each piece that replispark has in place of a library, beside that library: the time for one synthetic row. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(OwnCodeBenchmark.ROWS)
public class OwnCodeBenchmark {
    static final int ROWS = 200_000;
    private static final List<String> BASES = List.of("A", "C", "G", "T");

    private static final Table<Integer> STORED = Table.<Integer>empty()
            .text("id", row -> "rs" + (Seed.mix(row) >>> 37))
            .text("chrom", row -> "1")
            .integer("pos", row -> 100 * row + (int) (Seed.mix(row) & 63))
            .text("effect", row -> BASES.get((int) (Seed.mix(row) & 3)))
            .text("other", row -> BASES.get((int) (~Seed.mix(row) & 3)))
            .real("z", row -> 1.0 / (1 + row));

    @Param({"true", "false"})
    public boolean own;

    private byte[] text;
    private byte[] gzip;
    private ByteSlice[] betas;
    private KeyBloomFilter ownFilter;
    private BloomFilter sparkFilter;
    private Path parquet;
    private Storage storage;
    private Lift.Cursor ownLift;
    private LiftOver htsjdkLift;

    @Setup
    public void write() throws IOException {
        SyntheticStudies synthetic = new SyntheticStudies(new StudyModel(2, 0.002, 0, 0, 0, 0, false, 1), ROWS, 0);
        List<SyntheticVariant> rows = synthetic.variants(0, ROWS);
        String table = Tsv.format(synthetic.studyTable(0), rows);
        text = table.getBytes(UTF_8);
        betas = table.lines()
                .skip(1)
                .map(line -> ByteSlice.of(line.split("\t", -1)[4]))
                .toArray(ByteSlice[]::new);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text);
        }
        gzip = packed.toByteArray();
        long[] keys =
                LongStream.range(0, 50_000).map(key -> Seed.mix(100 * key)).toArray();
        ownFilter = KeyBloomFilter.of(keys);
        sparkFilter = BloomFilter.create(keys.length, 0.0005);
        Arrays.stream(keys).forEach(sparkFilter::putLong);
        storage = new Storage(new Configuration());
        // A thousand blocks of 50 kb.
        byte[] chain = ("chain 1 1 50000000 + 0 50000000 1 50036963 + 0 50036963 1\n" + "50000\t0\t37\n".repeat(999)
                        + "50000\n\n")
                .getBytes(UTF_8);
        ownLift = Chain.read(ByteSource.of("chain", chain), Numbering.UNSTATED)
                .forward()
                .cursor();
        htsjdkLift = new LiftOver(new ByteArrayInputStream(chain), "chain");
        parquet = Files.createTempFile("bench", ".parquet");
        store(parquet);
    }

    @TearDown
    public void delete() throws IOException {
        Files.delete(parquet);
    }

    /** Against the JDK's zlib. */
    @Benchmark
    public long inflate() throws IOException {
        InputStream packed = new ByteArrayInputStream(gzip);
        try (InputStream in = own ? Compression.GZIP.unpack(packed, "study") : new GZIPInputStream(packed, 1 << 16)) {
            byte[] buffer = new byte[1 << 17];
            long bytes = 0;
            for (int read = 0; read >= 0; read = in.read(buffer)) {
                bytes += read;
            }
            return bytes;
        }
    }

    /** Against zlib at its fastest. */
    @Benchmark
    public int deflate() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream(text.length);
        try (OutputStream out = own
                ? new HuffmanGzip(packed)
                : new GZIPOutputStream(packed, 1 << 16) {
                    {
                        def.setStrategy(Deflater.HUFFMAN_ONLY);
                    }
                }) {
            out.write(text);
        }
        return packed.size();
    }

    /** Against univocity, which Spark's CSV reader uses. */
    @Benchmark
    public long splitFields() throws IOException {
        long fields = 0;
        if (own) {
            ByteSource source = ByteSource.of("study", text);
            TextFormat format =
                    TextTable.open(source, Binder.likelyNames(List.of())).format();
            try (Records records = TextRecords.open(source, format, BitSet.valueOf(new long[] {-1}), 0, text.length)) {
                for (RecordBatch batch = records.next(); batch != null; batch = records.next()) {
                    fields += (long) batch.size() * format.columns();
                }
            }
            return fields;
        }
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter('\t');
        settings.setReadInputOnSeparateThread(false);
        for (String[] row : new CsvParser(settings).iterate(new ByteArrayInputStream(text), UTF_8)) {
            fields += row.length;
        }
        return fields;
    }

    /** Against FastDoubleParser. */
    @Benchmark
    public double parseNumber() {
        NumberParser parser = new NumberParser();
        double sum = 0;
        for (ByteSlice beta : betas) {
            sum += own ? parser.parse(beta) : JavaDoubleParser.parseDouble(beta.bytes, beta.from, beta.length());
        }
        return sum;
    }

    /** Against Spark's Bloom filter, at the same rate of false positives. */
    @Benchmark
    public int lookUpKey() {
        int found = 0;
        for (long key = 0; key < ROWS; key++) {
            found += (own ? ownFilter.mayContain(Seed.mix(key)) : sparkFilter.mightContainLong(Seed.mix(key))) ? 1 : 0;
        }
        return found;
    }

    /** Against Parquet's column reader, for the six columns of the lake that a run reads at every row. */
    @Benchmark
    public double decodePages() throws IOException {
        InputFile input = InputFile.at(storage, parquet.toString(), "file");
        double sum = 0;
        try (ParquetFile file = new ParquetFile(storage, input, 0, input.bytes())) {
            ColumnReadStore readers = own ? null : file.readersOf(file.nextRowGroup());
            for (int index = 0; index < STORED.columns().size(); index++) {
                Column<?> column = STORED.columns().get(index);
                if (own) {
                    LakeColumn pages = new LakeColumn(file.stream(), 0);
                    pages.start(file.rowGroups().get(0).getColumns().get(index));
                    sum += sum(pages, column.type());
                } else {
                    sum += sum(readers.getColumnReader(file.descriptor(column.name())), column.type());
                }
            }
        }
        return sum;
    }

    private static double sum(LakeColumn column, Column.Type type) throws IOException {
        TextColumn texts = new TextColumn(ROWS);
        double sum = 0;
        for (int first = 0, end; first < ROWS; first = end) {
            end = column.reach(first);
            column.load();
            if (type == Column.Type.TEXT) {
                column.texts(first, end - first, texts);
            }
            for (int row = first; row < end; row++) {
                sum += type == Column.Type.TEXT
                        ? texts.length(row - first)
                        : type == Column.Type.REAL ? column.real(row) : (double) column.integer(row);
            }
        }
        return sum;
    }

    private static double sum(ColumnReader column, Column.Type type) {
        double sum = 0;
        for (int row = 0; row < ROWS; row++, column.consume()) {
            sum += type == Column.Type.TEXT
                    ? column.getBinary().length()
                    : type == Column.Type.REAL ? column.getDouble() : (double) column.getLong();
        }
        return sum;
    }

    /** Against Parquet's row-by-row writer, for those six columns. */
    @Benchmark
    public long writePages() throws IOException {
        Path file = parquet.resolveSibling(parquet.getFileName() + ".written");
        if (own) {
            store(file);
        } else {
            MessageType schema = MessageTypeParser.parseMessageType(
                    "message m {optional binary id; optional binary chrom; optional int64 pos; optional binary effect; optional binary other; optional double z;}");
            try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                    .withType(schema)
                    .build()) {
                for (int row = 0; row < ROWS; row++) {
                    Object[] values =
                            STORED.valuesOf(row, new Object[STORED.columns().size()]);
                    writer.write(new SimpleGroup(schema)
                            .append("id", (String) values[0])
                            .append("chrom", (String) values[1])
                            .append("pos", (long) (Integer) values[2])
                            .append("effect", (String) values[3])
                            .append("other", (String) values[4])
                            .append("z", (Double) values[5]));
                }
            }
        }
        long size = Files.size(file);
        Files.delete(file);
        return size;
    }

    private static void store(Path file) throws IOException {
        try (ParquetTableWriter<Integer> writer =
                new ParquetTableWriter<>(STORED, Files.newOutputStream(file), ParquetTableWriter.Packing.SCANNING)) {
            for (int row = 0; row < ROWS; row++) {
                writer.write(row);
            }
        }
    }

    /** Against htsjdk, for ascending positions, as a study has them. */
    @Benchmark
    public long lift() {
        long sum = 0;
        for (int position = 1; position <= 200 * ROWS; position += 200) {
            sum += !own
                    ? htsjdkLift.liftOver(new Interval("1", position, position)).getStart()
                    : ownLift.find("1", position) ? ownLift.position() : 0;
        }
        return sum;
    }
}
