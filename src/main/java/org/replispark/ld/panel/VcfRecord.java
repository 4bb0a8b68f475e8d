package org.replispark.ld.panel;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;
import org.replispark.io.record.Missing;
import org.replispark.io.text.LineReader;
import org.replispark.ld.Genotypes;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Positions;
import org.replispark.sumstats.variant.Site;

/**
 * A record of a VCF, as one variant for each of its alternative alleles. A genotype that has another of them is missing, as in PLINK 1.9. Phase is not
 * used, so that a VCF gives what its .bed does.
 */
final class VcfRecord implements PanelVariant {
    private static final long TABS = Swar.repeat((byte) '\t');
    private static final int POSITION = 1;
    private static final int ID = 2;
    private static final int REFERENCE = 3;
    private static final int ALTERNATIVES = 4;
    private static final int FORMAT = 8;

    private final VcfFile file;
    private final Contig contig;
    private final ByteSlice line = new ByteSlice();
    private final ByteSlice field = new ByteSlice();
    private final int[] starts = new int[VcfFile.FIXED_FIELDS + 1];
    private long[] lastCalled = {};
    private int position;
    private int alleles;
    private int allele;

    VcfRecord(VcfFile file, Contig contig) {
        this.file = file;
        this.contig = contig;
    }

    /** Moves to the next line, if it is a record of the sequence with this name. */
    boolean next(LineReader lines, ByteSlice sequence) throws IOException {
        if (!lines.next()) {
            return false;
        }
        lines.expose(line);
        starts[0] = line.from;
        for (int index = 1; index < starts.length; index++) {
            starts[index] = Swar.indexOf(line.bytes, starts[index - 1], line.to, TABS) + 1;
            if (starts[index] > line.to) {
                throw malformed("has no genotypes");
            }
        }
        position = Positions.digits(line.bytes, field(POSITION).from, field.to);
        if (position < 0) {
            throw malformed("has no position");
        }
        allele = 0;
        alleles = 1;
        for (int at = field(ALTERNATIVES).from; at < field.to; at++) {
            alleles += line.bytes[at] == ',' ? 1 : 0;
        }
        return field(0).equals(sequence);
    }

    /** Moves to the record's next alternative allele. */
    boolean nextAllele() {
        return ++allele <= alleles;
    }

    private ByteSlice field(int index) {
        return field.set(line.bytes, starts[index], starts[index + 1] - 1);
    }

    @Override
    public int position() {
        return position;
    }

    @Override
    public ByteSlice id() {
        if (Missing.is(field(ID))) {
            field.clear();
        }
        return field;
    }

    @Override
    public Site site() {
        String reference = field(REFERENCE).toString().toUpperCase(Locale.ROOT);
        String alternative =
                field(ALTERNATIVES).toString().toUpperCase(Locale.ROOT).split(",", -1)[allele - 1];
        // Beside a longer allele, an SNV is padded with the bases that follow it.
        while (alleles > 1
                && Math.min(reference.length(), alternative.length()) > 1
                && reference.endsWith(alternative.substring(alternative.length() - 1))) {
            reference = reference.substring(0, reference.length() - 1);
            alternative = alternative.substring(0, alternative.length() - 1);
        }
        return new Site(id().textOrNull(), contig, position, alternative, reference);
    }

    @Override
    public Genotypes genotypes() {
        if (!field(FORMAT).startsWith("gt")) {
            throw new InputException(
                    file.display() + ": the record at " + place() + " has " + Words.quote(field.toString())
                            + " and no called genotypes (GT). Call them from the dosages, as 'plink2 --vcf FILE dosage=DS --make-bed' does.");
        }
        int people = file.founders();
        long[] copies = new long[Genotypes.wordsFor(people)];
        long[] called = new long[copies.length];
        int at = starts[VcfFile.FIXED_FIELDS];
        int person = 0;
        for (; person < people && at < line.to; person++) {
            at = readCall(at, person, copies, called);
        }
        if (person < people || at < line.to) {
            throw malformed("has genotypes of " + (person < people ? "fewer" : "more") + " than the header's "
                    + Words.count(people, "person", "people"));
        }
        lastCalled = Arrays.equals(called, lastCalled) ? lastCalled : called;
        return Genotypes.of(copies, lastCalled);
    }

    /** Reads a call such as 0|1, 1 or ./., and returns where the next person's starts. */
    private int readCall(int from, int person, long[] copies, long[] called) {
        byte[] bytes = line.bytes;
        int ploidy = 0;
        int count = 0;
        boolean known = true;
        // Since version 4.4, the first allele may have a mark of its phase too.
        int at = isSeparator(bytes[from]) ? from : from - 1;
        do {
            int start = ++at;
            int number = 0;
            for (; at < line.to && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
                number = Math.min(alleles, 10 * number + bytes[at] - '0');
            }
            if (at == start && (at >= line.to || bytes[at++] != '.')) {
                throw malformed("has a genotype that cannot be read, for person " + (person + 1));
            }
            known &= bytes[start] != '.' && (number == 0 || number == allele);
            count += number == allele ? 1 : 0;
            ploidy++;
        } while (at < line.to && isSeparator(bytes[at]));
        if (ploidy > 2) {
            throw new InputException(file.display() + ": the record at " + place() + " has a genotype of " + ploidy
                    + " alleles, and LD is computed for one or two. Leave --ld out.");
        }
        if (known) {
            copies[person / Genotypes.PEOPLE_A_WORD] |= bitsFor(count) << (2 * person);
            called[person / Genotypes.PEOPLE_A_WORD] |= bitsFor(ploidy) << (2 * person);
        }
        return (at < line.to && bytes[at] == '\t' ? at : Swar.indexOf(bytes, at, line.to, TABS)) + 1;
    }

    private static boolean isSeparator(byte letter) {
        return letter == '|' || letter == '/';
    }

    private static long bitsFor(int copies) {
        return copies == 0 ? 0 : copies + 1;
    }

    @Override
    public Genotypes keptGenotypes() {
        return genotypes();
    }

    private String place() {
        return contig.chromosome() + ":" + position;
    }

    /** A reader that seeks knows no line's number, so the message quotes the line's start. */
    private InputException malformed(String fault) {
        return new InputException(file.display() + ": the line " + Words.quote(line.toString()) + " " + fault
                + ". If 'bcftools view' reads the file without complaint, its index is out of date. "
                + VcfFile.INDEX_AGAIN);
    }
}
