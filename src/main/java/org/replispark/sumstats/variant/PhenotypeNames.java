package org.replispark.sumstats.variant;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives each phenotype one name. A name is text, so 250.2 is not 250.20; only the version of an Ensembl id is dropped. */
public final class PhenotypeNames {
    /** GENCODE follows the version with a number where it has lifted a gene to GRCh37, and with _PAR_Y for the copy on Y. */
    private static final Pattern VERSIONED = Pattern.compile("(ENS[A-Z]+\\d{11})\\.\\d+(?:_\\d+)?(_PAR_Y)?");

    private static final Pattern ENSEMBL = Pattern.compile("ENS[A-Z]+\\d{11}.*");

    private PhenotypeNames() {}

    public static String of(String written) {
        Matcher versioned = VERSIONED.matcher(written);
        return versioned.matches() ? versioned.group(1) + Objects.toString(versioned.group(2), "") : written;
    }

    public static boolean isEnsemblId(String name) {
        return ENSEMBL.matcher(name).matches();
    }
}
