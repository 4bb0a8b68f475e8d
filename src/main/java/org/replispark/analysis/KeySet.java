package org.replispark.analysis;

import java.util.List;

/**
 * A set of key hashes in one long array, by open addressing, which can be broadcast as it is. It only filters: a row
 * that passes by a collision is told apart later, by its key itself.
 */
final class KeySet {
    private KeySet() {}

    static long[] of(List<long[]> hashes) {
        int count = hashes.stream().mapToInt(part -> part.length).sum();
        // At most a third full, so that most absent keys meet an empty slot at once.
        long[] slots = new long[Integer.highestOneBit(Math.max(1, 3 * count)) << 1];
        for (long[] part : hashes) {
            for (long hash : part) {
                slots[slotOf(slots, hash)] = stored(hash);
            }
        }
        return slots;
    }

    static boolean contains(long[] slots, long hash) {
        return slots[slotOf(slots, hash)] != 0;
    }

    private static int slotOf(long[] slots, long hash) {
        int mask = slots.length - 1;
        int slot = (int) (hash >>> Integer.SIZE) & mask;
        while (slots[slot] != 0 && slots[slot] != stored(hash)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    /** Never 0, which marks an empty slot. */
    private static long stored(long hash) {
        return hash | 1;
    }
}
