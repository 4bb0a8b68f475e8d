package org.replispark.testing;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * A PLINK fileset in memory, for tests to change. It shares no code with the product.
 *
 * @param variants the fields of each line of the .bim
 * @param people those of the .fam
 * @param codes each variant's code for each person: 0 for two copies of the fifth column's allele, 2 for one, 3 for none and 1 for missing
 */
public record Bed(List<String[]> variants, List<String[]> people, List<byte[]> codes) {
    public static final int CHROM = 0;
    public static final int ID = 1;
    public static final int POSITION = 3;
    public static final int FIRST = 4;
    public static final int SECOND = 5;

    public static Bed read(Path prefix) throws IOException {
        Bed bed =
                new Bed(fieldsOf(Plink.with(prefix, ".bim")), fieldsOf(Plink.with(prefix, ".fam")), new ArrayList<>());
        byte[] bytes = Files.readAllBytes(Plink.with(prefix, ".bed"));
        for (int variant = 0; variant < bed.variants.size(); variant++) {
            byte[] own = new byte[bed.people.size()];
            for (int person = 0; person < own.length; person++) {
                own[person] = (byte) (bytes[3 + variant * bed.width() + person / 4] >> (2 * (person % 4)) & 3);
            }
            bed.codes.add(own);
        }
        return bed;
    }

    private static List<String[]> fieldsOf(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .map(line -> line.split("\\s+", -1))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private int width() {
        return (people.size() + 3) / 4;
    }

    @CanIgnoreReturnValue
    public Path write(Path prefix) throws IOException {
        byte[] bytes = Arrays.copyOf(new byte[] {0x6c, 0x1b, 1}, 3 + variants.size() * width());
        for (int variant = 0; variant < variants.size(); variant++) {
            for (int person = 0; person < people.size(); person++) {
                bytes[3 + variant * width() + person / 4] |= (byte) (codes.get(variant)[person] << (2 * (person % 4)));
            }
        }
        Files.write(Plink.with(prefix, ".bed"), bytes);
        Files.write(
                Plink.with(prefix, ".bim"),
                variants.stream().map(fields -> String.join("\t", fields)).toList());
        Files.write(
                Plink.with(prefix, ".fam"),
                people.stream().map(fields -> String.join(" ", fields)).toList());
        return prefix;
    }

    /** Only the variants whose fields pass. They are shared with this fileset. */
    public Bed only(Predicate<String[]> wanted) {
        int[] kept = IntStream.range(0, variants.size())
                .filter(variant -> wanted.test(variants.get(variant)))
                .toArray();
        return new Bed(
                Arrays.stream(kept).mapToObj(variants::get).toList(),
                people,
                Arrays.stream(kept).mapToObj(codes::get).toList());
    }

    /** Puts a variant's alleles the other way round, and its genotypes with them. */
    public void swap(int variant) {
        ArrayUtils.swap(variants.get(variant), FIRST, SECOND);
        byte[] own = codes.get(variant);
        for (int person = 0; person < own.length; person++) {
            own[person] = own[person] == 0 ? 3 : own[person] == 3 ? 0 : own[person];
        }
    }
}
