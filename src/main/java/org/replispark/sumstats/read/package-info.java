/** Turns records into rows with Z-scores, and accounts for each one. */
@NullMarked
package org.replispark.sumstats.read;

import org.jspecify.annotations.NullMarked;
