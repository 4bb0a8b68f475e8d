/** The options of a run, checked against its studies. */
@NullMarked
package org.replispark.analysis.plan;

import org.jspecify.annotations.NullMarked;
