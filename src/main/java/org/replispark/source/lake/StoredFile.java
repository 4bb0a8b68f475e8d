package org.replispark.source.lake;

import java.io.Serializable;

/** A Parquet file of the lake, by its path relative to the lake. */
record StoredFile(String path, long bytes) implements Serializable {}
