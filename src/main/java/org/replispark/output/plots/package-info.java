/** What the report draws of the variants. The tasks gather it as they write them, and its size is bounded. */
@NullMarked
package org.replispark.output.plots;

import org.jspecify.annotations.NullMarked;
