/** One class for each command. */
@NullMarked
package org.replispark.cli.command;

import org.jspecify.annotations.NullMarked;
