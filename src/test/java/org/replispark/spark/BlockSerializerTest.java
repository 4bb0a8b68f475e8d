package org.replispark.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

class BlockSerializerTest {
    /** Spark takes the end of a stream for the end of the blocks, and the rest would be lost in silence. */
    @Test
    void aBlockThatIsCutShortIsAnError() {
        SerializerInstance serializer = new BlockSerializer().newInstance();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        serializer
                .serializeStream(bytes)
                .writeKey(7, Steps.anyTag())
                .writeValue(new byte[] {1, 2, 3}, Steps.anyTag())
                .close();

        Tuple2<Object, Object> whole = serializer
                .deserializeStream(new ByteArrayInputStream(bytes.toByteArray()))
                .asKeyValueIterator()
                .next();
        assertThat(whole._1()).isEqualTo(7);
        assertThat(whole._2()).isEqualTo(new byte[] {1, 2, 3});
        assertThatThrownBy(() -> serializer
                        .deserializeStream(new ByteArrayInputStream(bytes.toByteArray(), 0, bytes.size() - 1))
                        .asKeyValueIterator()
                        .hasNext())
                .hasMessageContaining("cut short");
    }
}
