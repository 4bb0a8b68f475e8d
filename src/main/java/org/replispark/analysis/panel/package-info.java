/** Finding the primary study's variants in a reference panel, on the executors. */
@NullMarked
package org.replispark.analysis.panel;

import org.jspecify.annotations.NullMarked;
