/** Result tables, declared once and written as TSV or Parquet. No Spark. */
@NullMarked
package org.replispark.table;

import org.jspecify.annotations.NullMarked;
