/** Finding and reading a reference panel: PLINK files or an indexed VCF, whole or one for each chromosome. */
@NullMarked
package org.replispark.ld.panel;

import org.jspecify.annotations.NullMarked;
