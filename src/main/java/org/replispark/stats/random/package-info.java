/** Random numbers that depend on the seed and the piece of work, never on the task that draws them. */
@NullMarked
package org.replispark.stats.random;

import org.jspecify.annotations.NullMarked;
