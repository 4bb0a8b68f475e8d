/** One file's bytes to rows: compression, text forms, dialects, columns and their accounting. No Spark. */
@NullMarked
package org.replispark.sumstats;

import org.jspecify.annotations.NullMarked;
