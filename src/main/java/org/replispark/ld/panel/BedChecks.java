package org.replispark.ld.panel;

import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.replispark.InputException;
import org.replispark.io.bytes.ByteSource;

/** What the first bytes of a .bed show to be wrong with it. */
final class BedChecks {
    private static final int MOST_VARIANTS = 2000;
    private static final int MOST_BYTES = 8 << 20;

    /** Where everyone else has a code other than 00 this often, a person who never has one is only padding. */
    private static final int FEWEST_CODES = 20;

    private BedChecks() {}

    static void requireHeader(ByteSource bed) throws IOException {
        byte[] header = bed.read(0, PlinkFiles.HEADER_BYTES);
        if (header.length < PlinkFiles.HEADER_BYTES || header[0] != 0x6c || header[1] != 0x1b) {
            throw new InputException(
                    bed.name()
                            + ": this is no PLINK .bed, which starts with the bytes 6c 1b. A .bed of regions, or a compressed one, will not do. Write the panel with 'plink --make-bed'.");
        }
        if (header[2] == 0) {
            throw new InputException(
                    bed.name()
                            + ": the genotypes are stored person by person (sample-major). Write them again with 'plink --bfile OLD --make-bed --out NEW'.");
        }
        if (header[2] != 1) {
            throw new InputException(
                    bed.name()
                            + ": this is a pgen file of PLINK 2, whatever its name. Convert it with 'plink2 --pfile OLD --max-alleles 2 --make-bed --out NEW'.");
        }
    }

    /** Four people share a byte, so the file's size cannot show a .fam that is wrong by up to three. The last byte of each variant can. */
    static Optional<String> miscount(ByteSource bed, int people) throws IOException {
        int width = (people + PlinkFiles.PEOPLE_A_BYTE - 1) / PlinkFiles.PEOPLE_A_BYTE;
        byte[] bytes = bed.read(PlinkFiles.HEADER_BYTES, Math.min(MOST_VARIANTS, MOST_BYTES / width) * width);
        int[] nonZero = new int[width * PlinkFiles.PEOPLE_A_BYTE];
        Set<Integer> paddings = new HashSet<>();
        for (int start = 0; start + width <= bytes.length; start += width) {
            for (int person = 0; person < people; person++) {
                nonZero[person] +=
                        (bytes[start + person / PlinkFiles.PEOPLE_A_BYTE] >> (2 * (person % PlinkFiles.PEOPLE_A_BYTE))
                                                & 3)
                                        == 0
                                ? 0
                                : 1;
            }
            paddings.add((bytes[start + width - 1] & 0xff) >>> (2 * (people - PlinkFiles.PEOPLE_A_BYTE * (width - 1))));
        }
        if (paddings.size() > 1) {
            return Optional.of("it has genotypes of more people");
        }
        boolean othersVary = width > 1
                && IntStream.range(0, PlinkFiles.PEOPLE_A_BYTE * (width - 1) + 1)
                        .allMatch(person -> nonZero[person] >= FEWEST_CODES);
        return othersVary && nonZero[people - 1] == 0
                ? Optional.of("it has no genotypes for the last of them")
                : Optional.empty();
    }
}
