/** Reads the primary study, and selects on it. */
@NullMarked
package org.replispark.analysis.select;

import org.jspecify.annotations.NullMarked;
