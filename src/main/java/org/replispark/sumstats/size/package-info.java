/** The sizes that a row's statistics give its Z-score, with the slack that their rounding leaves. Those that agree belong together. */
@NullMarked
package org.replispark.sumstats.size;

import org.jspecify.annotations.NullMarked;
