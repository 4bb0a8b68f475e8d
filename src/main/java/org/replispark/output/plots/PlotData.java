package org.replispark.output.plots;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.replispark.analysis.decide.VariantResult;
import org.replispark.analysis.design.Design;
import org.replispark.stats.Pi0Counts;
import org.replispark.stats.SchwederSpjotvoll;
import org.replispark.stats.tails.Normal;

/** What the report draws of one setting's variants. Its size is bounded, and no partitioning changes it. */
public final class PlotData implements Serializable {
    /** Most significant first; ties in genome order. */
    private static final Comparator<VariantResult> BY_SIGNIFICANCE =
            Comparator.comparingDouble(VariantResult::logP).thenComparing(VariantResult::site);

    public static final int TOP_ROWS = 200;

    private static final long serialVersionUID = 1L;
    private static final int GRID_STEPS = 200;
    private static final int MANHATTAN_POINTS = 12_000;
    private static final int FEWEST_MANHATTAN_POINTS = 100;
    private static final int MOST_MANHATTAN_POINTS = 6_000;
    private static final int QQ_BINS_PER_UNIT = 120;

    /** The values of t at which the ECDFs are exact: a regular grid, and every λ. */
    private final double[] grid;

    private final Pi0Counts counts;
    /** Element i counts the p_rand, with the draws of this seed, that exceed exactly i points of the grid. */
    private final long[] randomized;

    private final ManhattanPoints manhattan;
    private final RegionPoints regions;
    // By bin of −log10 p: how many values it holds, and the least.
    private long[] qqCounts = {};
    private double[] qqLeast = {};

    private final ArrayList<VariantResult> top = new ArrayList<>();
    private double weakestTopLogP = 0;

    /** How many values a bin holds, and its least, whose rank is therefore known exactly. */
    public record QqBin(long count, double least) {}

    /** The estimator at one value of λ, and how many p_rand are at most that with the draws of this seed. */
    public record AtLambda(SchwederSpjotvoll estimator, long randomizedAtMost) {}

    public PlotData(Design design, RegionPoints.Quota quota) {
        regions = new RegionPoints(quota);
        grid = DoubleStream.concat(
                        IntStream.range(0, GRID_STEPS).mapToDouble(step -> (double) step / GRID_STEPS),
                        design.lambdas().stream().mapToDouble(Double::doubleValue))
                .sorted()
                .distinct()
                .toArray();
        counts = new Pi0Counts(grid);
        randomized = new long[grid.length + 1];
        int perSetting = MANHATTAN_POINTS / design.settings().size();
        manhattan = new ManhattanPoints(Math.max(FEWEST_MANHATTAN_POINTS, Math.min(MOST_MANHATTAN_POINTS, perSetting)));
    }

    public void add(VariantResult row, RegionPoints.Quota quota) {
        regions.add(row, quota);
        if (!row.isTested()) {
            return;
        }
        Boolean isRandomized = row.estimation().randomized();
        if (isRandomized != null) {
            counts.add(row.estimation().lfc(), isRandomized, row.estimation().pRand());
            randomized[counts.exceeded(row.estimation().pRand())]++;
        }
        double height = Normal.negLog10(row.logP());
        double scaled = Math.log1p(height);
        addToQq((int) (QQ_BINS_PER_UNIT * Math.min(scaled, Math.log(Double.MAX_VALUE))), 1, height);
        manhattan.add(row.site(), height, scaled, row.verdict().replicated());
        if (row.logP() <= weakestTopLogP) {
            top.add(row);
            if (top.size() >= 2 * TOP_ROWS) {
                trimTop();
            }
        }
    }

    /** Drops what it holds beyond its size, before it travels. */
    public void compact() {
        manhattan.thin();
        trimTop();
    }

    public PlotData merge(PlotData other) {
        counts.merge(other.counts);
        Arrays.setAll(randomized, i -> randomized[i] + other.randomized[i]);
        other.occupiedQqBins().forEach(bin -> addToQq(bin, other.qqCounts[bin], other.qqLeast[bin]));
        manhattan.merge(other.manhattan);
        regions.merge(other.regions);
        top.addAll(other.top);
        trimTop();
        return this;
    }

    private void addToQq(int bin, long count, double least) {
        if (bin >= qqCounts.length) {
            qqCounts = Arrays.copyOf(qqCounts, bin + QQ_BINS_PER_UNIT);
            qqLeast = Arrays.copyOf(qqLeast, qqCounts.length);
        }
        qqLeast[bin] = qqCounts[bin] == 0 ? least : Math.min(least, qqLeast[bin]);
        qqCounts[bin] += count;
    }

    private IntStream occupiedQqBins() {
        return IntStream.iterate(qqCounts.length - 1, bin -> bin >= 0, bin -> bin - 1)
                .filter(bin -> qqCounts[bin] > 0);
    }

    /** The most significant first. */
    public List<QqBin> qq() {
        return occupiedQqBins()
                .mapToObj(bin -> new QqBin(qqCounts[bin], qqLeast[bin]))
                .toList();
    }

    public ManhattanPoints manhattan() {
        return manhattan;
    }

    public RegionPoints regions() {
        return regions;
    }

    /** One for each point of the grid. */
    public List<AtLambda> ecdfs() {
        List<AtLambda> ecdfs = new ArrayList<>();
        long atMost = 0;
        for (int i = 0; i < grid.length; i++) {
            atMost += randomized[i];
            ecdfs.add(new AtLambda(counts.at(grid[i]), atMost));
        }
        return ecdfs;
    }

    /** The most significant variants, in that order. */
    public List<VariantResult> top() {
        trimTop();
        return top;
    }

    private void trimTop() {
        top.sort(BY_SIGNIFICANCE);
        if (top.size() >= TOP_ROWS) {
            top.subList(TOP_ROWS, top.size()).clear();
            weakestTopLogP = top.get(TOP_ROWS - 1).logP();
        }
    }
}
