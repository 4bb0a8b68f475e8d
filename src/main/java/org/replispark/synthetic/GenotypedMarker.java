package org.replispark.synthetic;

/**
 * A variant with the genotypes of a panel's people.
 *
 * @param dosages each person's copies of the effect allele, from 0 to 2, or {@link #MISSING}
 */
public record GenotypedMarker(Marker marker, byte[] dosages) {
    public static final byte MISSING = -1;

    /**
     * The dosages, centred and scaled to length 1, so that the dot product of two variants' is their correlation. A missing
     * genotype counts as the mean.
     */
    double[] standardized() {
        double sum = 0;
        int called = 0;
        for (byte dosage : dosages) {
            if (dosage != MISSING) {
                sum += dosage;
                called++;
            }
        }
        double[] values = new double[dosages.length];
        double squares = 0;
        for (int person = 0; person < values.length; person++) {
            values[person] = dosages[person] == MISSING ? 0 : dosages[person] - sum / called;
            squares += values[person] * values[person];
        }
        if (squares == 0) {
            throw new IllegalArgumentException("everyone has the same genotype at " + marker.at());
        }
        double length = Math.sqrt(squares);
        for (int person = 0; person < values.length; person++) {
            values[person] /= length;
        }
        return values;
    }
}
