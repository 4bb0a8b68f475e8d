/** What a row of summary statistics is: its variant, its alleles and its measures. */
@NullMarked
package org.replispark.sumstats;

import org.jspecify.annotations.NullMarked;
