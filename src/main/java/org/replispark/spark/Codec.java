package org.replispark.spark;

import java.io.Serializable;

/** Writes values into a block of bytes, and reads them back in the same order. Each task has a copy of its own. */
public interface Codec<T> extends Serializable {
    void write(BlockWriter block, T value);

    /** The next value. A codec may fill the same object each time, and then says so. */
    T read(BlockReader block);

    /** Java's serialization, which suits values that are few: counts, summaries and large arrays. */
    static <T extends Serializable> Codec<T> serializing(Class<T> type) {
        return new SerializingCodec<>(type);
    }
}
