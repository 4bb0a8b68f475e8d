/** Where the studies are. {@link org.replispark.source.Studies} says it, and a sub-package opens each kind. */
@NullMarked
package org.replispark.source;

import org.jspecify.annotations.NullMarked;
