/** Telling the loci that have been reported before from the new ones. */
@NullMarked
package org.replispark.analysis.known;

import org.jspecify.annotations.NullMarked;
