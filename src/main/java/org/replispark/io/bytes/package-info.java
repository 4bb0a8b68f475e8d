/** Bytes seen without copying them, and the files and streams that they come from. */
@NullMarked
package org.replispark.io.bytes;

import org.jspecify.annotations.NullMarked;
