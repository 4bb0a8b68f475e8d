/** Gathers what was decided, and declares the columns of the results. */
@NullMarked
package org.replispark.analysis.result;

import org.jspecify.annotations.NullMarked;
