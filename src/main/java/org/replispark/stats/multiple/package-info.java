/** Multiple testing, in forms that many tasks can share. */
@NullMarked
package org.replispark.stats.multiple;

import org.jspecify.annotations.NullMarked;
