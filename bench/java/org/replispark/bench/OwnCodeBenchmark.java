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
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.page.PageReadStore;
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
import org.replispark.io.compress.Compression;
import org.replispark.io.record.NumberParser;
import org.replispark.io.record.Records;
import org.replispark.io.text.TextFormat;
import org.replispark.io.text.TextRecords;
import org.replispark.io.text.TextTable;
import org.replispark.simulation.SyntheticStudies;
import org.replispark.source.file.ParquetFile;
import org.replispark.source.lake.LakeColumn;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.stats.random.Seed;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.table.ParquetTableWriter;
import org.replispark.table.Tsv;

/** Each piece that replispark has in place of a library, beside that library: the time for one synthetic row. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(OwnCodeBenchmark.ROWS)
public class OwnCodeBenchmark {
    static final int ROWS = 200_000;

    @Param({"true", "false"})
    public boolean own;

    private byte[] text;
    private byte[] gzip;
    private ByteSlice[] betas;
    private long[] ownFilter;
    private BloomFilter sparkFilter;
    private Path parquet;
    private Storage storage;
    private Lift.Cursor ownLift;
    private LiftOver htsjdkLift;

    @Setup
    public void write() throws IOException {
        SyntheticStudies synthetic = new SyntheticStudies(2, ROWS, 0.002, 0, 0, 0, 0, false, 1);
        List<SyntheticStudies.Truth> rows = synthetic.variants(0, ROWS);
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
        ownFilter = KeyBloomFilter.of(List.of(keys));
        sparkFilter = BloomFilter.create(keys.length, 0.0005);
        Arrays.stream(keys).forEach(sparkFilter::putLong);
        storage = new Storage(new Configuration());
        // A thousand blocks of 50 kb.
        byte[] chain = ("chain 1 1 50000000 + 0 50000000 1 50036963 + 0 50036963 1\n" + "50000\t0\t37\n".repeat(999)
                        + "50000\n\n")
                .getBytes(UTF_8);
        ownLift = Chain.read(ByteSource.of("chain", chain)).forward().cursor();
        htsjdkLift = new LiftOver(new ByteArrayInputStream(chain), "chain");
        parquet = Files.createTempFile("bench", ".parquet");
        try (ParquetTableWriter<SyntheticStudies.Truth> writer =
                new ParquetTableWriter<>(synthetic.studyTable(0), Files.newOutputStream(parquet))) {
            for (SyntheticStudies.Truth row : rows) {
                writer.write(row);
            }
        }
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

    /** Against univocity, which Spark's CSV reader uses. */
    @Benchmark
    public long splitFields() throws IOException {
        long fields = 0;
        if (own) {
            ByteSource source = ByteSource.of("study", text);
            TextFormat format =
                    TextTable.open(source, Binder.likelyNames(List.of())).format();
            try (Records records = TextRecords.open(source, format, 0, text.length)) {
                while (records.next()) {
                    fields += records.fields().count();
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
            found += (own
                            ? KeyBloomFilter.mayContain(ownFilter, Seed.mix(key))
                            : sparkFilter.mightContainLong(Seed.mix(key)))
                    ? 1
                    : 0;
        }
        return found;
    }

    /** Against Parquet's column reader, for an allele and a number. */
    @Benchmark
    public double decodePages() throws IOException {
        InputFile input = InputFile.at(storage, parquet.toString(), "file");
        try (ParquetFile file = new ParquetFile(storage, input, 0, input.bytes())) {
            file.readOnly(column ->
                    List.of("effect_allele", "beta").contains(file.names().get(column)));
            PageReadStore pages = file.nextRowGroup();
            ColumnDescriptor allele = file.descriptor("effect_allele");
            ColumnDescriptor beta = file.descriptor("beta");
            return own
                    ? sum(new LakeColumn(pages.getPageReader(allele)), new LakeColumn(pages.getPageReader(beta)))
                    : sum(
                            file.readersOf(pages).getColumnReader(allele),
                            file.readersOf(pages).getColumnReader(beta));
        }
    }

    private static double sum(LakeColumn alleles, LakeColumn betas) throws IOException {
        ByteSlice allele = new ByteSlice();
        double sum = 0;
        for (int row = 0; row < ROWS; row++) {
            sum += alleles.nextText(allele).length() + betas.nextReal();
        }
        return sum;
    }

    private static double sum(ColumnReader alleles, ColumnReader betas) {
        double sum = 0;
        for (int row = 0; row < ROWS; row++, alleles.consume(), betas.consume()) {
            sum += alleles.getBinary().length() + betas.getDouble();
        }
        return sum;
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
