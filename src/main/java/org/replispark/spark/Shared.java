package org.replispark.spark;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** A value that every task may read. It is broadcast as bytes, for any serializer's sake, and decoded once in each JVM. */
public final class Shared<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1L;

    /** By the identity of the bytes, which live as long as Spark keeps the broadcast. */
    @SuppressWarnings("ArrayAsKeyOfSetOrMap") // Identity is what is meant.
    private static final Map<byte[], Object> DECODED = Collections.synchronizedMap(new WeakHashMap<>());

    private final Broadcast<byte[]> bytes;
    private final Class<T> type;
    /** Spares a look-up under a lock for each row. */
    private transient @Nullable T decoded;

    public Shared(JavaSparkContext spark, T value, Class<T> type, Cache cache) {
        byte[] packed = Blocks.pack(value, Codec.serializing(type));
        DECODED.put(packed, value);
        this.bytes = cache.hold(spark.broadcast(packed));
        this.type = type;
    }

    public T get() {
        T value = decoded;
        if (value == null) {
            value = type.cast(DECODED.computeIfAbsent(
                    bytes.value(), packed -> Codec.serializing(type).read(new BlockReader(packed))));
            decoded = value;
        }
        return value;
    }
}
