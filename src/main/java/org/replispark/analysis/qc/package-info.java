/** Judges the studies against each other. */
@NullMarked
package org.replispark.analysis.qc;

import org.jspecify.annotations.NullMarked;
