/** The lake: studies validated once, and stored as Parquet under a manifest. */
@NullMarked
package org.replispark.source.lake;

import org.jspecify.annotations.NullMarked;
