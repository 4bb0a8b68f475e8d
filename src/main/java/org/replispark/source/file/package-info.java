/** Studies that are files: sheets, folders, globs, text and Parquet. */
@NullMarked
package org.replispark.source.file;

import org.jspecify.annotations.NullMarked;
