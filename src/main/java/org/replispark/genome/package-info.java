/** What is known of the genome itself: chains between its builds, and its genes. */
@NullMarked
package org.replispark.genome;

import org.jspecify.annotations.NullMarked;
