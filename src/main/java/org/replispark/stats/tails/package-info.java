/** Tails of distributions, accurate far past where a double underflows. */
@NullMarked
package org.replispark.stats.tails;

import org.jspecify.annotations.NullMarked;
