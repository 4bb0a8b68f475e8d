/** What is known of the genome itself: how one build lies on another. */
@NullMarked
package org.replispark.genome;

import org.jspecify.annotations.NullMarked;
