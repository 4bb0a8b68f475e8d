/** Studies in a table of Spark's catalog. */
@NullMarked
package org.replispark.source.catalog;

import org.jspecify.annotations.NullMarked;
