package org.replispark.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.replispark.io.bytes.ByteSlice;

/** See {@link Codec#serializing}. It only ever reads what this same application wrote. */
record SerializingCodec<T extends Serializable>(Class<T> type) implements Codec<T> {
    @Override
    public void write(BlockWriter block, T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        block.putBytes(new ByteSlice().set(bytes.toByteArray(), 0, bytes.size()));
    }

    @Override
    public T read(BlockReader block) {
        ByteSlice stored = block.getBytes(new ByteSlice());
        try (ObjectInputStream in =
                new ObjectInputStream(new ByteArrayInputStream(stored.bytes, stored.from, stored.length()))) {
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
