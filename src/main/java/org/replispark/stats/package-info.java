/** The partial conjunction p-values and the estimator of π0. */
@NullMarked
package org.replispark.stats;

import org.jspecify.annotations.NullMarked;
