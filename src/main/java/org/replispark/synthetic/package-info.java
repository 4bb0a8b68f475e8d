/** The synthetic studies and the LD panel that {@code generate} writes, with their truth. */
@NullMarked
package org.replispark.synthetic;

import org.jspecify.annotations.NullMarked;
