/** The values that share a cell, as in {@code G/A} or {@code 1.25 (1.16–1.34)}, and tests of a cell's value. */
@NullMarked
package org.replispark.sumstats.cells;

import org.jspecify.annotations.NullMarked;
