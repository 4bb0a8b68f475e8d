/** Unpacks whatever a file is packed in, and tells a damaged file from a failing store. */
@NullMarked
package org.replispark.io.compress;

import org.jspecify.annotations.NullMarked;
