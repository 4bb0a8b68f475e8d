package org.replispark.sumstats;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.Missing;

/** Alleles as text that compares equal across studies: upper case, with 1, 2, 3, 4 as A, C, G, T. */
public final class Alleles {
    /** A bit for each, by the lowest five bits of its letter. */
    private static final int PLAIN_BASES = 1 << ('A' & 31) | 1 << ('C' & 31) | 1 << ('G' & 31) | 1 << ('T' & 31);

    private Alleles() {}

    /** The allele in a field, or null if the field is empty. Single bases allocate nothing. */
    public static @Nullable String of(ByteSlice field) {
        if (field.length() == 1) {
            String base = switch (field.at(0)) {
                case 'A', 'a', '1' -> "A";
                case 'C', 'c', '2' -> "C";
                case 'G', 'g', '3' -> "G";
                case 'T', 't', '4' -> "T";
                default -> null;
            };
            if (base != null) {
                return base;
            }
        }
        // R reads a column of nothing but T as logical, and writes it back as TRUE.
        return field.isEmpty()
                ? null
                : field.is("true") ? "T" : field.toString().toUpperCase(Locale.ROOT);
    }

    /** Whether a field is A, C, G or T, and so already in that form. Bases are random, so it takes no branch on which. */
    public static boolean isPlainBase(ByteSlice field) {
        return field.length() == 1 && isPlainBase(field.at(0));
    }

    public static boolean isPlainBase(byte letter) {
        return (letter & 0xe0) == 0x40 && (PLAIN_BASES >>> letter & 1) != 0;
    }

    /** Whether a field names no allele: a missing value, PLINK's 0 or deCODE's "any other". */
    public static boolean isMissing(ByteSlice field) {
        return Missing.is(field) || (field.length() == 1 && (field.at(0) == '0' || field.at(0) == '!'));
    }

    /** Whether two fields name one allele. */
    public static boolean same(ByteSlice first, ByteSlice second) {
        String allele = of(first);
        return allele != null && allele.equals(of(second));
    }

    /** The base on the other strand, or null for anything but a single base. */
    public static @Nullable String complement(@Nullable String allele) {
        if (allele == null) {
            return null;
        }
        return switch (allele) {
            case "A" -> "T";
            case "C" -> "G";
            case "G" -> "C";
            case "T" -> "A";
            default -> null;
        };
    }

    /** Whether the pair is A/T or C/G, which reads the same on both strands. */
    public static boolean isPalindromic(@Nullable String effect, @Nullable String other) {
        return other != null && other.equals(complement(effect));
    }
}
