/** Thin commands: options in, a library call, and errors to exit codes. */
@NullMarked
package org.replispark.cli;

import org.jspecify.annotations.NullMarked;
