/** Matches each selected variant in every study, turns it to one effect allele, and sorts the variants by position. */
@NullMarked
package org.replispark.analysis.align;

import org.jspecify.annotations.NullMarked;
