package org.replispark.source.file;

import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.replispark.io.compress.CorruptInput;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;

/** An input file as Parquet's reader wants it, with the store's failures marked so that none is taken for damage. */
record StoredParquet(Storage storage, InputFile input) implements org.apache.parquet.io.InputFile {
    @Override
    public long getLength() {
        return input.bytes();
    }

    @Override
    public SeekableInputStream newStream() {
        FSDataInputStream in = input.openForJumps(storage);
        String file = input.display();
        return new DelegatingSeekableInputStream(CorruptInput.stored(in, file)) {
            @Override
            public long getPos() {
                return CorruptInput.inStore(file, in::getPos);
            }

            @Override
            public void seek(long position) throws IOException {
                if (position < 0 || position > input.bytes()) {
                    throw new IOException("it points outside itself");
                }
                CorruptInput.inStore(file, () -> {
                    in.seek(position);
                    return position;
                });
            }
        };
    }

    /** Parquet puts this in its messages, which replispark puts after the file's name. */
    @Override
    public String toString() {
        return "it";
    }
}
