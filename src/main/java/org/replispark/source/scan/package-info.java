/** Opened studies, and the distributed pass that reads them. */
@NullMarked
package org.replispark.source.scan;

import org.jspecify.annotations.NullMarked;
