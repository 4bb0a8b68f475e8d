/** Linkage disequilibrium between two variants, from the genotypes of a reference panel. */
@NullMarked
package org.replispark.ld;

import org.jspecify.annotations.NullMarked;
