/** Groups of options that commands share. */
@NullMarked
package org.replispark.cli.options;

import org.jspecify.annotations.NullMarked;
