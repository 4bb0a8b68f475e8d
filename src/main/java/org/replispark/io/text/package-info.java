/** Text tables: encodings, lines, separators and quotes, and finding the header. */
@NullMarked
package org.replispark.io.text;

import org.jspecify.annotations.NullMarked;
