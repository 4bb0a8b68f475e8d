/** What a command runs in: the terminal, Spark and its log. */
@NullMarked
package org.replispark.cli.runtime;

import org.jspecify.annotations.NullMarked;
