/** What {@code run} prints when it is done. */
@NullMarked
package org.replispark.cli.summary;

import org.jspecify.annotations.NullMarked;
