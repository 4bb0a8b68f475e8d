/** The statistics, as small pure classes: tails, partial conjunction, π0 and multiple testing. No Spark. */
@NullMarked
package org.replispark.stats;

import org.jspecify.annotations.NullMarked;
