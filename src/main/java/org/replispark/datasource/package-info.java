/** The reader as a Spark data source, {@code spark.read.format("sumstats")}. */
@NullMarked
package org.replispark.datasource;

import org.jspecify.annotations.NullMarked;
