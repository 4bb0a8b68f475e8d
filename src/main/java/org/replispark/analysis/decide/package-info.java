/** Tests each variant, adjusts for multiplicity and estimates π0. */
@NullMarked
package org.replispark.analysis.decide;

import org.jspecify.annotations.NullMarked;
