package org.replispark.ld.panel;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.lang3.StringUtils;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.compress.CorruptInput;
import org.replispark.io.text.LineReader;
import org.replispark.ld.Genotypes;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;

/**
 * The people of a .fam file. As in PLINK, only founders count: those for whom no parent is named.
 *
 * @param founders both bits of each founder, as {@link Genotypes} packs them
 * @param males both bits of each male
 */
record Family(int people, long[] founders, long[] males) {
    private static final int FIELDS = 5;

    static Family read(Storage storage, InputFile file) throws IOException {
        BitSet founders = new BitSet();
        BitSet males = new BitSet();
        int people = 0;
        ByteSlice line = new ByteSlice();
        try (LineReader lines =
                new LineReader(CorruptInput.openStored(file.source(storage), 0), (byte) '\n', file.display())) {
            for (int number = 1; lines.next(); number++) {
                lines.expose(line);
                String text = line.toString().strip();
                if (text.isEmpty() || text.startsWith("#")) {
                    continue;
                }
                String[] fields = StringUtils.split(text, " \t");
                if (fields.length < FIELDS) {
                    throw new InputException(
                            file.display() + ", line " + number + ": " + Words.quote(text)
                                    + " is no line of a .fam, which gives family, person, father, mother and sex. Write the panel again with 'plink --make-bed'.");
                }
                founders.set(2 * people, 2 * people + 2, fields[2].equals("0") && fields[3].equals("0"));
                males.set(2 * people, 2 * people + 2, fields[4].equals("1"));
                people++;
            }
        }
        if (founders.isEmpty()) {
            throw new InputException(
                    file.display()
                            + (people == 0
                                    ? ": the file lists no one. Copy the panel again."
                                    : ": everyone has a parent named, and LD is taken from founders. If the parents are not in the panel, write it again with 'plink --make-founders --make-bed'."));
        }
        int words = Genotypes.wordsFor(people);
        return new Family(
                people, Arrays.copyOf(founders.toLongArray(), words), Arrays.copyOf(males.toLongArray(), words));
    }

    int founderCount() {
        return Genotypes.bitsIn(founders) / 2;
    }

    /** The alleles that the founders have in a section: a male has one on X and on Y, and a female none on Y. */
    long[] allelesIn(Section section) {
        boolean isY = "Y".equals(section.chromosome());
        boolean isX = "X".equals(section.chromosome()) && !section.isPseudoAutosomal();
        long[] alleles = new long[founders.length];
        Arrays.setAll(
                alleles,
                word -> founders[word]
                        & (isY ? males[word] : -1)
                        & ~(isX || isY ? males[word] & Genotypes.LOW_BITS : 0));
        return alleles;
    }
}
