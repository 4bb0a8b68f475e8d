/** The result folder, the report and catalog tables. */
@NullMarked
package org.replispark.output;

import org.jspecify.annotations.NullMarked;
