/** How replispark uses Spark: named jobs, and typed values that travel between tasks as blocks of bytes. */
@NullMarked
package org.replispark.spark;

import org.jspecify.annotations.NullMarked;
