/** Chains the replicated variants into loci. */
@NullMarked
package org.replispark.analysis.loci;

import org.jspecify.annotations.NullMarked;
