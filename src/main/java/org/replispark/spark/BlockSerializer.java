package org.replispark.spark;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.serializer.DeserializationStream;
import org.apache.spark.serializer.SerializationStream;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/**
 * Shuffles blocks as an address, a length and the bytes. Java's serializer would move them a kilobyte at a time, with a call to the
 * system for each. Like Spark SQL's own serializer of rows, it serves shuffles and nothing else.
 */
final class BlockSerializer extends Serializer implements Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public SerializerInstance newInstance() {
        return new Streams();
    }

    private static UnsupportedOperationException onlyShuffles() {
        return new UnsupportedOperationException("only addressed blocks are serialized here");
    }

    @FunctionalInterface
    private interface Transfer<T> {
        T run() throws IOException;
    }

    /** Scala declares no exceptions, yet Spark tells the end of a stream by its {@link EOFException}. */
    private static <T> T undeclared(Transfer<T> transfer) {
        try {
            return transfer.run();
        } catch (IOException e) {
            return ExceptionUtils.rethrow(e);
        }
    }

    private static final class Streams extends SerializerInstance {
        @Override
        public SerializationStream serializeStream(OutputStream out) {
            return new Writer(new DataOutputStream(out));
        }

        @Override
        public DeserializationStream deserializeStream(InputStream in) {
            return new Reader(new DataInputStream(new BufferedInputStream(in)));
        }

        @Override
        public <T> ByteBuffer serialize(T value, ClassTag<T> tag) {
            throw onlyShuffles();
        }

        @Override
        public <T> T deserialize(ByteBuffer bytes, ClassTag<T> tag) {
            throw onlyShuffles();
        }

        @Override
        public <T> T deserialize(ByteBuffer bytes, ClassLoader loader, ClassTag<T> tag) {
            throw onlyShuffles();
        }
    }

    private static final class Writer extends SerializationStream {
        private final DataOutputStream out;

        Writer(DataOutputStream out) {
            this.out = out;
        }

        @Override
        public <T> SerializationStream writeObject(T addressOrBlock, ClassTag<T> tag) {
            return undeclared(() -> {
                if (addressOrBlock instanceof byte[] block) {
                    out.writeInt(block.length);
                    out.write(block);
                } else {
                    out.writeInt((Integer) addressOrBlock);
                }
                return this;
            });
        }

        @Override
        public void flush() {
            undeclared(() -> {
                out.flush();
                return this;
            });
        }

        @Override
        public void close() {
            undeclared(() -> {
                out.close();
                return this;
            });
        }
    }

    @SuppressWarnings("unchecked") // Spark asks with the tag of any object.
    private static final class Reader extends DeserializationStream {
        private final DataInputStream in;

        Reader(DataInputStream in) {
            this.in = in;
        }

        @Override
        public <T> T readKey(ClassTag<T> tag) {
            return (T) undeclared(in::readInt);
        }

        @Override
        public <T> T readValue(ClassTag<T> tag) {
            return (T) undeclared(this::readBlock);
        }

        private byte[] readBlock() throws IOException {
            try {
                byte[] block = new byte[in.readInt()];
                in.readFully(block);
                return block;
            } catch (EOFException e) {
                throw new IOException("a shuffled block is cut short", e);
            }
        }

        @Override
        public <T> T readObject(ClassTag<T> tag) {
            throw onlyShuffles();
        }

        @Override
        public void close() {
            undeclared(() -> {
                in.close();
                return this;
            });
        }
    }
}
