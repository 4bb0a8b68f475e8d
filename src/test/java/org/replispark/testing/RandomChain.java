package org.replispark.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A synthetic chain between two builds of three small chromosomes, with every position's image listed plainly beside it. Its
 * blocks leave gaps, change their order and their chromosomes, and a third of them lie on the minus strand.
 */
public record RandomChain(String text, Map<Place, Image> images) {
    public static final int CHROMOSOMES = 3;
    public static final int BASES = 40_000;

    private static final int SLOT = 2_000;

    public record Place(int chromosome, int position) {}

    public record Image(Place place, boolean minus) {}

    /** Each slot of the old build gives two blocks, with a gap between them, to a slot of the new one. */
    public static RandomChain of(long seed) {
        Random random = new Random(seed);
        int perChromosome = BASES / SLOT;
        List<Integer> targets = IntStream.range(0, CHROMOSOMES * perChromosome)
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(targets, random);
        StringBuilder text = new StringBuilder();
        Map<Place, Image> images = new HashMap<>();
        for (int slot = 0; slot < targets.size(); slot++) {
            int chromosome = 1 + slot / perChromosome;
            int target = 1 + targets.get(slot) / perChromosome;
            boolean minus = random.nextInt(3) == 0;
            int from = slot % perChromosome * SLOT + random.nextInt(100);
            int onto = targets.get(slot) % perChromosome * SLOT + random.nextInt(100);
            int[] sizes = {600 + random.nextInt(200), 600 + random.nextInt(200)};
            int[] gaps = {random.nextInt(100), random.nextInt(100)};
            int length = sizes[0] + sizes[1];
            // A chain counts the minus strand from the chromosome's far end.
            int start = minus ? BASES - (onto + length + gaps[1]) : onto;
            text.append(String.format(
                    Locale.ROOT,
                    "chain 1 chr%d %d + %d %d chr%d %d %s %d %d %d\n%d\t%d\t%d\n%d\n\n",
                    chromosome,
                    BASES,
                    from,
                    from + length + gaps[0],
                    target,
                    BASES,
                    minus ? "-" : "+",
                    start,
                    start + length + gaps[1],
                    slot + 1,
                    sizes[0],
                    gaps[0],
                    gaps[1],
                    sizes[1]));
            for (int base = 0; base < length; base++) {
                int along = start + base + (base < sizes[0] ? 0 : gaps[1]);
                images.put(
                        new Place(chromosome, from + base + (base < sizes[0] ? 0 : gaps[0]) + 1),
                        new Image(new Place(target, minus ? BASES - along : along + 1), minus));
            }
        }
        return new RandomChain(text.toString(), images);
    }
}
