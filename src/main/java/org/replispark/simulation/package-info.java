/** The paper's model, exact and simulated, and synthetic studies. */
@NullMarked
package org.replispark.simulation;

import org.jspecify.annotations.NullMarked;
