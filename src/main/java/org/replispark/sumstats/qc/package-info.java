/** Counts and judges one study's rows. */
@NullMarked
package org.replispark.sumstats.qc;

import org.jspecify.annotations.NullMarked;
