/** A table of any format as a header and records of fields, and the numbers and missing values in those. */
@NullMarked
package org.replispark.io.record;

import org.jspecify.annotations.NullMarked;
