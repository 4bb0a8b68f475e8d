package org.replispark.synthetic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.replispark.Ranges;

/**
 * A synthetic reference panel of unrelated people, as PLINK 1's .bed, .bim and .fam.
 *
 * @param variantsOfBlock draws the variants of one block, so that the whole panel is never in memory
 */
public record SyntheticPanel(int people, int blocks, IntFunction<List<GenotypedMarker>> variantsOfBlock) {
    private static final int FEWEST_PEOPLE = 50;
    private static final int MOST_PEOPLE = 5_000;
    private static final byte[] VARIANT_MAJOR_HEADER = {0x6c, 0x1b, 0x01};
    /** The two bits for 0, 1 and 2 copies of the .bim's first allele. */
    private static final int[] CODES = {0b11, 0b10, 0b00};

    static void requireSize(int people) {
        Ranges.require(
                "--panel",
                people,
                people >= FEWEST_PEOPLE && people <= MOST_PEOPLE,
                "from " + FEWEST_PEOPLE + " to " + MOST_PEOPLE);
    }

    public String fam() {
        return IntStream.rangeClosed(1, people)
                .mapToObj(person -> "syn" + person + " syn" + person + " 0 0 " + (1 + person % 2) + " -9\n")
                .collect(Collectors.joining());
    }

    /** The first allele is the minor one, as PLINK has it, so it is the studies' effect allele only half of the time. */
    public void write(OutputStream bed, OutputStream bim) throws IOException {
        bed.write(VARIANT_MAJOR_HEADER);
        for (int block = 0; block < blocks; block++) {
            for (GenotypedMarker variant : variantsOfBlock.apply(block)) {
                Marker marker = variant.marker();
                int minor = marker.frequency() <= 0.5 ? 0 : 1;
                bim.write((marker.at().chromosome() + "\t" + marker.id() + "\t0\t"
                                + marker.at().position() + "\t" + marker.allele(minor) + "\t" + marker.allele(1 - minor)
                                + "\n")
                        .getBytes(UTF_8));
                byte[] packed = new byte[(people + 3) / 4];
                for (int person = 0; person < people; person++) {
                    int dosage = variant.dosages()[person];
                    packed[person / 4] |= (byte) (CODES[minor == 0 ? dosage : 2 - dosage] << (2 * (person % 4)));
                }
                bed.write(packed);
            }
        }
    }
}
