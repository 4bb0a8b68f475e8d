/** The paper's model, exact and simulated. */
@NullMarked
package org.replispark.simulation;

import org.jspecify.annotations.NullMarked;
