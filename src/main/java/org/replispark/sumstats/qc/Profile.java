package org.replispark.sumstats.qc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.RowBatch;

/**
 * What the checks need to know of a study's Z-scores, gathered during the scan. It holds only counts and a sample chosen
 * by hash, so it is the same however the rows are ordered or split.
 */
public final class Profile implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int BINS_PER_UNIT = 128;

    /** Of so many, none is below 1/4 once in 30,000 times. */
    private static final int FEWEST_WEAK = 30;

    private static final int HALF = 6 * BINS_PER_UNIT;
    /** The median of a χ² with one degree of freedom. */
    private static final double NULL_MEDIAN_SQUARE = 0.454936423119572;

    // Bins of |z|, apart for each sign, so that swapping the alleles changes nothing but the sign.
    private final long[] negative = new long[HALF];
    private final long[] positive = new long[HALF];
    private final long[][] bySign = {positive, negative};
    private final ZSample sample;
    private final PhenotypeSample phenotypes;
    private final Coverage coverage = new Coverage();

    public Profile(int sampleSize) {
        sample = new ZSample(sampleSize);
        phenotypes = new PhenotypeSample(sampleSize / 2);
    }

    /** Adds usable rows, which are sampled by the key that they are matched by. */
    public void add(RowBatch rows, Match key) {
        coverage.add(rows);
        long[] hashes = rows.keyHashes(key);
        for (int i = 0; i < rows.size(); i++) {
            count(rows.z[i]);
            if (sample.wants(hashes[i])) {
                sample.offer(rows.row(i), hashes[i]);
            }
        }
    }

    private void count(double z) {
        // The sign bit picks the array, since a branch on a random sign would mispredict every other row.
        bySign[(int) (Double.doubleToRawLongBits(z) >>> 63)][Math.min(HALF - 1, (int) (Math.abs(z) * BINS_PER_UNIT))]++;
    }

    public Profile merge(Profile other) {
        Arrays.setAll(negative, bin -> negative[bin] + other.negative[bin]);
        Arrays.setAll(positive, bin -> positive[bin] + other.positive[bin]);
        sample.merge(other.sample);
        coverage.merge(other.coverage);
        phenotypes.merge(other.phenotypes);
        return this;
    }

    void write(DataOutput out) throws IOException {
        ZSample.writeLongs(negative, out);
        ZSample.writeLongs(positive, out);
        sample.write(out);
        coverage.write(out);
    }

    /** Merges in what was written. */
    void read(DataInput in) throws IOException {
        for (long[] bins : List.of(negative, positive)) {
            long[] counts = ZSample.readLongs(in);
            Arrays.setAll(bins, bin -> bins[bin] + counts[bin]);
        }
        sample.read(in);
        coverage.read(in);
    }

    /** Rows are added to it separately, since a {@link Digest} does not hold it. */
    public PhenotypeSample phenotypes() {
        return phenotypes;
    }

    public ZSample sample() {
        return sample;
    }

    /** Whether the rows plainly cover only some regions of the genome. */
    public boolean isRegional() {
        return coverage.isRegional();
    }

    public long count() {
        return countBelow(HALF);
    }

    /** The fraction of Z-scores that are not negative. */
    public double positiveFraction() {
        return (double) Arrays.stream(positive).sum() / count();
    }

    /** The fraction of Z-scores with |z| below 1, which is 68% for null variants. */
    public double weakFraction() {
        return (double) countBelow(BINS_PER_UNIT) / count();
    }

    /** Genomic inflation, λGC = median(z²)/0.4549, with the median interpolated in bins of 1/128. NaN without rows. */
    public double inflation() {
        double remaining = count() / 2.0;
        for (int bin = 0; bin < HALF && remaining > 0; bin++) {
            long here = negative[bin] + positive[bin];
            if (here >= remaining) {
                double median = (bin + remaining / here) / BINS_PER_UNIT;
                return median * median / NULL_MEDIAN_SQUARE;
            }
            remaining -= here;
        }
        return Double.NaN;
    }

    private long countBelow(int bin) {
        return Arrays.stream(negative, 0, bin).sum()
                + Arrays.stream(positive, 0, bin).sum();
    }

    /** Whether it has weak Z-scores but none near 0, as after a cut at a p-value below 0.8. Of null ones with |z| below 1, 29% are below 1/4. */
    public boolean lacksWeakest() {
        return countBelow(BINS_PER_UNIT / 4) == 0 && countBelow(BINS_PER_UNIT) >= FEWEST_WEAK;
    }
}
