/** Select, align, test, estimate and decide. {@link org.replispark.analysis.Replicability} is the entry point. */
@NullMarked
package org.replispark.analysis;

import org.jspecify.annotations.NullMarked;
